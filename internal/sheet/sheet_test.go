package sheet

import (
	"fmt"
	"math"
	"strings"
	"testing"
)

var bySignal = Format{Required: []string{"signal"}}

func cells(s *Sheet) string {
	var rows [][]string
	for _, row := range s.Rows {
		rows = append(rows, row.Cells)
	}
	return fmt.Sprintf("%q", rows)
}

func TestFormsOfOneTable(t *testing.T) {
	for _, text := range []string{
		"signal,note\nflöte,\"a, b\"\nb,",
		"sep=;\nSignal table;\n\n Signal ;note\nfl\xf6te;a, b\n;\nb\n\x1a",
		"signal\n\"signal\"\t\"note\"\nflo\u0308te\ta, b\n# a comment\nsignal\tnote\nb\t\t\n",
		"# caf\xe9\nsignal,note\nflöte\x00,\"a, b\"\nb,",
		"signal|note\n\"flöte\" |a, b\nb|\n",
	} {
		s, err := Parse("t.csv", text, bySignal)
		if err != nil {
			t.Errorf("%q: %v", text, err)
		} else if got := cells(s); got != `[["flöte" "a, b"] ["b" ""]]` {
			t.Errorf("%q gave %s", text, got)
		}
	}
}

func TestQuotesNeverSwallowRows(t *testing.T) {
	s, err := Parse("t.csv", "signal,note\na,\"two\nlines\"\nb,x", bySignal)
	if err != nil || cells(s) != `[["a" "two\nlines"] ["b" "x"]]` || s.Rows[1].Line != 4 {
		t.Error(s, err)
	}
	s, err = Parse("t.csv", "signal,note\na,\"open\nb,a 7\" single\nc,x", bySignal)
	if err != nil || len(s.Rows) != 3 {
		t.Error(s, err)
	}
}

func TestErrorsNameTheLineAndTheCause(t *testing.T) {
	for text, want := range map[string]string{
		"file,note\na,b":                     "names the column signal and at least one more",
		"signal,Signal\na,b":                 "t.csv:1: column 2 repeats",
		"title\nsignal,x\na,1\n\nb,1,5":      "t.csv:5: the row has 3 cells",
		"signal,x\n\"a,1\nb,2":               "t.csv:2: a quotation mark",
		"signal,x,X\na,1,2":                  "column 3 repeats the name X",
		"signal,,x\na,1,2":                   "t.csv:2: column 2 has a value, but no name",
		"signal,x,y\na,1.5,\nb,12,5,":        "t.csv:3: the row has more cells than the others, and 12,5",
		"signal" + strings.Repeat(",x", 256): "limit of 256",
	} {
		s, err := Parse("t.csv", text, bySignal)
		if err == nil {
			_, err = s.OtherColumns("signal")
		}
		if err == nil {
			err = s.CheckDecimalCommas()
		}
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%.40q: %v, want %s", text, err, want)
		}
	}
}

func TestNumbers(t *testing.T) {
	const refused = -999
	for _, c := range []struct {
		cell, other string
		want        float64
	}{
		{"1.234", "1", 1.234},
		{"1,234", "0,5", 1.234},
		{"1,234", "1", refused},
		{"1,234", "0.5", refused},
		{"1.234", "0,5", refused},
		{"0,123", "1", 0.123},
		{"−3,5", "1", -3.5},
		{"1,5E-03", "1", 0.0015},
		{"1 234,5", "1", 1234.5},
		{"1,234.5", "1", 1234.5},
		{"1.234,5", "1", 1234.5},
		{"-Inf", "1", math.Inf(-1)},
		{"0x10", "1", refused},
		{"1_000", "1", refused},
		{"1e999", "1", refused},
		{"3 dB", "1", refused},
	} {
		s := &Sheet{Rows: []Row{{Cells: []string{c.cell, c.other}}}}
		got, err := s.NumberStyle([]int{0, 1}).Number(c.cell)
		if (err != nil) != (c.want == refused) || err == nil && got != c.want {
			t.Errorf("%s beside %s: got %g, %v", c.cell, c.other, got, err)
		}
	}
	if got, err := (NumberStyle{}).Number("－６０．５"); err != nil || got != -60.5 {
		t.Error(got, err)
	}
	if got, err := (NumberStyle{}).Number("N/A"); err != nil || !math.IsNaN(got) {
		t.Error(got, err)
	}
}

func FuzzParse(f *testing.F) {
	f.Add("signal,x\na,\"1,5\"\n")
	f.Add("sep=;\ntitle;;\n\nSignal;x\nFl\xf6te;31 398,5\n\"b;2")
	f.Fuzz(func(t *testing.T, text string) {
		s, err := Parse("t.csv", text, bySignal)
		if err != nil {
			if !strings.HasPrefix(err.Error(), "t.csv") {
				t.Errorf("the error does not name the file: %v", err)
			}
			return
		}
		style := s.NumberStyle([]int{0, 1})
		for _, row := range s.Rows {
			if len(row.Cells) != len(s.Header) || row.Line <= s.HeaderLine {
				t.Fatalf("accepted %+v", row)
			}
			if x, err := style.Number(row.Cells[1]); err == nil && math.IsNaN(x) != IsMissing(row.Cells[1]) {
				t.Errorf("%q is read as %g", row.Cells[1], x)
			}
		}
	})
}
