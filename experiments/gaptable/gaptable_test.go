package gaptable

import (
	"slices"
	"strings"
	"testing"
)

func TestFormsThatSpreadsheetsWrite(t *testing.T) {
	want := []Gap{{5, 9}, {31398, 1031838}}
	for _, text := range []string{
		"first,last\n31398,1031838\n5,9",
		"first,last\n5,7\n8,9\n6,6\n31398,1031838\n",
		"sep=;\nMy gaps, first and last;;\n\nSignal;Gap (ms);First;Last;note\nFl\xf6te;2,5;5;9,0;\n;;;;\nFl\xf6te;2,5;31 398;1.031.838;a click\nother;2,5;0;1\n",
		"\"last\"\t\"first\"\t\"gap_ms\"\n9.0\t5\t2.5\n1.031838E+06\t31398\t2.50\n3\t1\t5\n",
		"# gaps\n,first, last ,signal\n0, 5, 9, flo\u0308te.WAV\n# the long one\n1,\"31,398\",\"1,031,838\",flo\u0308te.WAV,,\n",
		"first   last\n  5     9\nfirst   last\n31398 1031838 \n",
	} {
		table, err := Parse("t.csv", text)
		if err != nil {
			t.Errorf("%q: %v", text, err)
		} else if got := table.Pick("Flöte", 2.5); !slices.Equal(got, want) {
			t.Errorf("%q gave %v", text, got)
		}
	}
}

func TestErrorsNameTheLineAndTheCause(t *testing.T) {
	for text, want := range map[string]string{
		"start,end\n1,2":                 "columns first and last",
		"first,last\n":                   "t.csv:1: there are no gaps",
		"first,last,first\n1,2,3":        "column 3 repeats",
		"title\nfirst,last\n1,2\n\n9,3":  "t.csv:5: last, 3, lies before",
		"first,last\n0.5,0.52":           "whole number of samples from 0, not \"0.5\"",
		"first,last\n-1,5":               "not \"-1\"",
		"first,last\n1":                  "last takes",
		"first;last\n1.000;2.000":        "thousands or decimals",
		"first,last\n1,000,2,000":        "4 cells",
		"signal,first,last\na,1,2\n,3,4": "t.csv:3: signal is empty",
		"gap_ms,first,last\nshort,1,2\n": "gap_ms takes",
	} {
		if _, err := Parse("t.csv", text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: %v, want %s", text, err, want)
		}
	}
}

func TestPublished(t *testing.T) {
	table := Published()
	gaps := table.Pick("sqam-full:a08_violin", 10)
	if len(table.Rows) != 720 || len(table.Lengths()) != 8 || len(gaps) != 10 || gaps[0] != (Gap{31398, 31838}) || table.Pick("other", 10) != nil {
		t.Errorf("%d rows at %v ms; the violin has %v", len(table.Rows), table.Lengths(), gaps)
	}
}

func FuzzParse(f *testing.F) {
	f.Add("first,last\n5,7\n8,9\n")
	f.Add("sep=;\ntitle;;\n\nSignal;Gap (ms);First;Last\nFl\xf6te;2,5;31 398;1.031.838\n")
	f.Add("\"last\"\t\"first\"\n1.031838E+06\t\"31,398\"\n")
	f.Fuzz(func(t *testing.T, text string) {
		table, err := Parse("t.csv", text)
		if err != nil {
			if !strings.HasPrefix(err.Error(), "t.csv") {
				t.Errorf("the error does not name the file: %v", err)
			}
			return
		}
		for _, r := range table.Rows {
			if r.First < 0 || r.Last < r.First || !(r.MS >= 0) || len(table.Pick(r.Signal, r.MS)) == 0 {
				t.Errorf("accepted %+v", r)
			}
		}
	})
}

func TestTablesOfFrames(t *testing.T) {
	if got := PublishedFrames().Pick("any", 4); len(got) != 5 || got[0] != (Gap{19, 22}) {
		t.Error(got)
	}
	if _, err := Parse("t.csv", publishedFrames); err == nil || !strings.Contains(err.Error(), "give the file to gap_tableTF") {
		t.Error(err)
	}
	if _, err := ParseFrames("t.csv", "gap_frames,first,last\n2.5,1,2"); err == nil || !strings.Contains(err.Error(), "t.csv:2: gap_frames takes") {
		t.Error(err)
	}
}
