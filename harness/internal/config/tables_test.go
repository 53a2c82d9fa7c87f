package config

import (
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"audiorecon/internal/results"
)

func TestASignalTableHasNumbersOnlyWhereNothingIsLost(t *testing.T) {
	table, err := parseSignalTable("t.csv", "Signal;age;code;region;signal.level\na;31,5;007;NA;-3\nb;NA;8;EU;2\n")
	if err != nil {
		t.Fatal(err)
	}
	if got := fmt.Sprintf("%v %#v", table.Attributes, table.Rows[0].Values); got != fmt.Sprintf("[age code region level] %#v",
		[]results.Value{results.Number(31.5), results.Word("007"), results.Word("NA"), results.Number(-3)}) {
		t.Error(got)
	}
	if b := table.Rows[1]; b.Line != 3 || b.Values[0].Set || b.Values[1].Word != "8" {
		t.Errorf("%+v", b)
	}
}

func TestScoresAreSortedIntoParametersAndMeasures(t *testing.T) {
	table, err := parseScores("t.csv", ",Signal,Method,Clip SDR,pT,options.n,SDR,wer,note,rate,signal.sex\n0,a,M,10,50%,x,inf,,good,8000,f\n", nil)
	if err != nil {
		t.Fatal(err)
	}
	if got := fmt.Sprint(table); got != "{t.csv [clip_sdr pT options.n] [sdr] [{2 a  M [10 0.5 x] [inf]}] [wer note]}" {
		t.Error(got)
	}
}

func TestBadTablesNameTheirLineAndCause(t *testing.T) {
	for text, want := range map[string]string{
		"signal,age\n":                "t.csv:1: there are no rows",
		"signal,age\n,3":              "t.csv:2: signal is empty",
		"signal,folder\na,x":          "already has the column signal.folder",
		"signal;age\na;1,500\nb;3":    "t.csv:2: age: 1,500 could have a decimal mark",
		"signal,age\na,31,5":          "t.csv:2: the row has 3 cells",
		"name,age\na,3":               "names the column signal",
		"signal,age,signal.age\na,1,": "already has the column signal.age",
	} {
		if _, err := parseSignalTable("t.csv", text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("signal table %q: %v, want %s", text, err, want)
		}
	}
	for text, want := range map[string]string{
		"method,sdr\nM,3":                "names the column signal or id",
		"signal,method\na,M":             "t.csv:1: no column holds scores",
		"signal,clip_sd,sdr\na,1,3":      `t.csv:1: unknown column "clip_sd"; did you mean the parameter "clip_sdr"?`,
		"signal,q\na,1\nb,fail":          `t.csv:3: q takes a number, not "fail"`,
		"signal;q\na;12,345":             "t.csv:2: q: 12,345 could have a decimal mark",
		"signal,pT,q\na,50,1":            "t.csv:2: pT takes a fraction from 0 to 1",
		"signal,q\n,1":                   "t.csv:2: the row names no signal",
		"signal,sdr,S.D.R.\na,1,2":       "two columns both mean sdr",
		"signal,q,r\na,1.5,\nb,12,5,\n":  "t.csv:3: the row has more cells",
		"signal,window,q\na,hanning,1\n": "window takes sine",
	} {
		if _, err := parseScores("t.csv", text, nil); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("scores %q: %v, want %s", text, err, want)
		}
	}
}

func TestTablesAddColumnsThatFiguresMayName(t *testing.T) {
	dir := t.TempDir()
	for name, text := range map[string]string{
		"speakers.csv": "signal,speaker\na,x\n",
		"wer.csv":      "signal,WER\na,3\n",
		"study.yaml": "signal_table: speakers.csv\nscores: wer.csv\nmetrics: [sdr, {name: wer, better: lower, unit: '%', label: Word errors, range: [0, none]}]\n" +
			"figures: {kind: bar, metric: wer, x: signal.speaker}",
	} {
		if err := os.WriteFile(filepath.Join(dir, name), []byte(text), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	c, err := Load(filepath.Join(dir, "study.yaml"), nil)
	if err != nil {
		t.Fatal(err)
	}
	wer := c.Layout().OwnMeasures[0]
	if got := fmt.Sprintf("%v %s %s %v %v", c.Metrics, wer.Label, wer.Unit, wer.Better == results.LowerIsBetter, *wer.Range); got != "[sdr] Word errors % true {0 +Inf}" {
		t.Error(got)
	}
	if _, err := Load(filepath.Join(dir, "study.yaml"), []string{"figures={kind: bar, x: signal.sex}"}); err == nil || !strings.Contains(err.Error(), "signal.speaker") {
		t.Error(err)
	}
}

func FuzzSignalTable(f *testing.F) {
	f.Add("Signal;age;code\na;31,5;007\nb;NA;\n")
	f.Fuzz(func(t *testing.T, text string) {
		table, err := parseSignalTable("t.csv", text)
		if err != nil {
			if !strings.HasPrefix(err.Error(), "t.csv") {
				t.Errorf("the error does not name the file: %v", err)
			}
			return
		}
		for _, row := range table.Rows {
			if row.Signal == "" || len(row.Values) != len(table.Attributes) {
				t.Errorf("accepted %+v", row)
			}
		}
	})
}

func FuzzScores(f *testing.F) {
	f.Add("signal,method,bits,length,options.n,sdr,q\na,M,4,64ms,x,inf,\"1,5\"\n")
	f.Add("id\tpT\tq\nx_0123456789abcdef\t10%\t−3\n")
	f.Fuzz(func(t *testing.T, text string) {
		table, err := parseScores("t.csv", text, nil)
		if err != nil {
			if !strings.HasPrefix(err.Error(), "t.csv") {
				t.Errorf("the error does not name the file: %v", err)
			}
			return
		}
		if _, err := json.Marshal(table); err != nil {
			t.Errorf("a manifest cannot hold it: %v", err)
		}
		for _, row := range table.Rows {
			if len(row.Parameters) != len(table.Parameters) || len(row.Scores) != len(table.Measures) {
				t.Errorf("accepted %+v", row)
			}
		}
	})
}
