package config

import (
	"encoding/json"
	"fmt"
	"slices"
	"strings"
	"testing"
)

// A keyCase is the value of one key in YAML, and the JSON of the fields that it must set.
type keyCase struct{ key, value, want string }

// checkKeys reads each case alone into a zero T, and requires a case for every key.
// Comparing whole values also shows that a key sets no other field.
func checkKeys[T any](t *testing.T, fields func(*T) []field, cases []keyCase) {
	t.Helper()
	tested := map[string]bool{}
	for _, c := range cases {
		tested[c.key] = true
		var got, want T
		root, err := document("test.yaml", []byte(c.key+": "+c.value))
		if err == nil {
			err = root.fields(fields(&got))
		}
		if err != nil {
			t.Errorf("%s: %s: %v", c.key, c.value, err)
			continue
		}
		decoder := json.NewDecoder(strings.NewReader(c.want))
		decoder.DisallowUnknownFields()
		if err := decoder.Decode(&want); err != nil {
			t.Fatalf("%s: %v", c.want, err)
		}
		gotJSON, _ := json.Marshal(got)
		wantJSON, _ := json.Marshal(want)
		if string(gotJSON) != string(wantJSON) {
			t.Errorf("%s: %s is read as\n%s, want\n%s", c.key, c.value, gotJSON, wantJSON)
		}
	}
	for _, key := range keysOf(fields(new(T))) {
		if !tested[key] {
			t.Errorf("no case tests the key %s", key)
		}
	}
}

var styleCases = []keyCase{
	{"labels", "{sdr: Quality, analysis: A}", `{"labels": {"sdr": "Quality", "analysis": "A"}}`},
	{"order", "[b, a]", `{"order": ["b", "a"]}`},
	{"order", "{model: [synthesis, analysis]}", `{"order": ["model=synthesis", "model=analysis"]}`},
	{"colors", "{A: '#0072b2'}", `{"colors": {"A": "#0072b2"}}`},
	{"colors", "[teal, C1]", `{"palette": ["teal", "C1"]}`},
	{"markers", "{A: Square}", `{"markers": {"A": "square"}}`},
	{"markers", "none", `{"marker_cycle": ["none"]}`},
	{"dashes", "{A: dotted}", `{"dashes": {"A": "dotted"}}`},
	{"dashes", "[solid, dash-dot]", `{"dash_cycle": ["solid", "dash-dot"]}`},
	{"min_font_size", "9", `{"min_font_size": 9}`},
	{"dpi", "600", `{"dpi": 600}`},
	{"legend", "Right", `{"legend": "right"}`},
	{"legend", "true", `{"legend": "top"}`},
	{"legend", "false", `{"legend": "none"}`},
	{"font", "serif", `{"font": "serif"}`},
	{"font_size", "8.5", `{"font_size": 8.5}`},
	{"xlim", "[-1, 2]", `{"xlim": [-1, 2]}`},
	{"yscale", "log", `{"yscale": "log"}`},
	{"intervals", "band", `{"intervals": "band"}`},
	{"intervals", "yes", `{"intervals": "true"}`},
	{"intervals", "no", `{"intervals": "false"}`},
}

// selectionCases are the keys that figures and tables have in common.
var selectionCases = []keyCase{
	{"name", "a b", `{"name": "a b"}`},
	{"metric", "odg", `{"metric": "odg"}`},
	{"x", "pT", `{"x": "pT"}`},
	{"filter", "{pT: [10%, 0.5], model: Synthesis}", `{"filter": {"pT": [0.1, 0.5], "model": ["synthesis"]}}`},
	{"filter", "{signal: 01, rate: 8000, options.n: 2}", `{"filter": {"signal": ["01"], "rate": [8000], "options.n": [2]}}`},
	{"tune", "{over: lambda, by: odg, using: {signal.split: dev}}", `{"tune": {"over": ["lambda"], "by": "odg", "using": {"signal.split": ["dev"]}}}`},
	{"against", "{method: Mine, bits: 4}", `{"against": {"method": "Mine", "bits": 4}}`},
}

func TestEveryStyleKeyIsReadIntoItsField(t *testing.T) {
	checkKeys(t, styleFields, styleCases)
}

func TestEveryFigureKeyIsReadIntoItsField(t *testing.T) {
	checkKeys(t, figureFields, slices.Concat(styleCases, selectionCases, []keyCase{
		{"kind", "Heatmap", `{"kind": "heatmap"}`},
		{"y", "bits", `{"y": "bits"}`},
		{"series", "[model, bits]", `{"series": ["model", "bits"]}`},
		{"facets", "signal", `{"facets": ["signal"]}`},
		{"notches", "true", `{"notches": true}`},
		{"title", "A title", `{"title": "A title"}`},
		{"xlabel", "Across", `{"xlabel": "Across"}`},
		{"ylabel", "Up", `{"ylabel": "Up"}`},
		{"xscale", "log", `{"xscale": "log"}`},
		{"ylim", "[0, 30]", `{"ylim": [0, 30]}`},
		{"note", "false", `{"no_note": true}`},
		{"note", "true", `{}`},
		{"size", "column", `{"size": {"width": 84}}`},
		{"size", "[Page, 50mm]", `{"size": {"width": 178, "height": 50}}`},
	}))
}

func TestEveryTableKeyIsReadIntoItsField(t *testing.T) {
	checkKeys(t, tableFields, slices.Concat(selectionCases, []keyCase{
		{"kind", "allocation", `{"kind": "allocation"}`},
		{"rows", "[method, bits]", `{"rows": ["method", "bits"]}`},
		{"columns", "pT", `{"columns": ["pT"]}`},
		{"intervals", "false", `{"no_intervals": true}`},
		{"intervals", "true", `{}`},
		{"bold", "lowest", `{"bold": "lowest"}`},
		{"bold", "true", `{"bold": "best"}`},
		{"bold", "false", `{}`},
		{"labels", "{sdr: Quality}", `{"labels": {"sdr": "Quality"}}`},
		{"order", "[b, a]", `{"order": ["b", "a"]}`},
		{"caption", "Mean SDR", `{"caption": "Mean SDR"}`},
		{"caption_tex", "$x_1$", `{"caption_tex": "$x_1$"}`},
		{"digits", "0", `{"digits": 0}`},
		{"digits", "3", `{"digits": 3}`},
	}))
}

func TestEveryConfigKeyIsReadIntoItsField(t *testing.T) {
	checkKeys(t, (*Config).fields, []keyCase{
		{"name", "010", `{"name": "010"}`},
		{"signals", "[builtin, a b.wav]", `{"signals": ["builtin", "a b.wav"]}`},
		{"examples", "{signal: 01, pT: [10%, 0.5]}", `{"examples": {"signal": ["01"], "pT": [0.1, 0.5]}}`},
		{"metrics", "[ODG, sdr]", `{"metrics": ["odg", "sdr"]}`},
		{"metrics", "{name: q, command: [a, b], depends: c, timeout: 1.5, batch: 2}", `{"metrics": ["q"], "scorers": [
			{"name": "q", "program": {"command": ["a", "b"], "depends": ["c"], "timeout": 1.5, "batch": 2}}], "own_measures": [{"name": "q"}]}`},
		{"metrics", "{name: q, label: Q, unit: dB, better: lower, range: [none, 5]}", `{"metrics": [], "own_measures": [
			{"name": "q", "label": "Q", "unit": "dB", "lower_is_better": true, "range": ["-inf", 5]}]}`},
		{"signal_table", "a.csv", `{}`}, // these files are read later; see tables_test.go
		{"scores", "[a.csv, b.csv]", `{}`},
		{"listening", "{anchors: [Degraded, 3.5kHz], ratings: a.csv}", `{"listening": {"anchors": ["Degraded", "3.5kHz"]}}`},
		{"excerpt", "{start: 1.5, duration: 2, normalize: true, fade: 3, channel: 4}",
			`{"excerpt": {"start": 1.5, "duration": 2, "normalize": true, "normalize_full": true, "fade": 3, "channel": 4}}`},
		{"excerpt", "{duration: all, normalize: false, channel: mix}", `{}`},
		{"parameters", "{pT: 0.5}", `{}`}, // Parse copies them into the grids; see the next test
		{"grid", "[{pT: [0.5, 1]}, {model: synthesis}]",
			`{"grids": [[{"name": "pT", "values": [0.5, 1]}], [{"name": "model", "values": ["synthesis"]}]]}`},
		{"methods", "{A: {tau: 2}, B: {command: a, depends: [b, c], ignore: d, timeout: 3, batch: 4, options: {n: [1, '1', TRUE]}}}", `{"methods": [
			{"name": "A", "grid": [{"name": "tau", "values": [2]}]},
			{"name": "B", "program": {"command": ["a"], "depends": ["b", "c"], "ignore": ["d"], "timeout": 3, "batch": 4},
				"options": [{"name": "n", "values": [1, "1", "true"]}]}]}`},
		{"audio", "all", `{"keep_audio": true}`},
		{"audio", "few", `{}`},
		{"trace", "10", `{"trace": 10}`},
		{"trace", "none", `{}`},
		{"slurm", "{partition: p, account: a, time: 30, cpus: 2, memory: 1G, tasks: 3, merge_time: 5, merge_memory: 2G, options: --qos=long}",
			`{"slurm": {"partition": "p", "account": "a", "time": "30", "cpus": 2, "memory": "1G", "tasks": 3,
				"merge_time": "5", "merge_memory": "2G", "options": ["--qos=long"]}}`},
		{"figures", "[{kind: line, x: pT}, {kind: bar, x: bits}]", `{"figures": [{"kind": "line", "x": "pT"}, {"kind": "bar", "x": "bits"}]}`},
		{"tables", "{rows: pT}", `{"tables": [{"rows": ["pT"]}]}`},
		{"style", "{font: serif}", `{"style": {"font": "serif"}}`},
	})
}

func TestDefaultsAndSharedParameters(t *testing.T) {
	c, err := Parse("folder/study.yaml", []byte("parameters: {pT: 0.5}\ngrid: [{bT: 4}, {pT: 1}]"))
	if err != nil {
		t.Fatal(err)
	}
	got, _ := json.Marshal(c)
	const want = `{"name":"study","signals":null,"metrics":["sdr","odg"],` +
		`"excerpt":{"start":0,"duration":0,"normalize":true,"fade":0,"channel":0,"normalize_full":false},` +
		`"grids":[[{"name":"pT","values":[0.5]},{"name":"bT","values":[4]}],[{"name":"pT","values":[1]}]]}`
	if string(got) != want {
		t.Errorf("got\n%s, want\n%s", got, want)
	}
}

func TestAnOverrideKeepsTheRestOfItsSection(t *testing.T) {
	c, err := Parse("study.yaml", []byte("excerpt: {start: 1}\nstyle: {font_size: 9}\nslurm: {cpus: 2}"))
	if err != nil {
		t.Fatal(err)
	}
	for _, o := range []string{"excerpt.duration=2", "style.font=serif", "slurm.partition=a,b"} {
		if err := c.override(o); err != nil {
			t.Fatal(err)
		}
	}
	got := fmt.Sprintln(c.Excerpt.Start, c.Excerpt.Duration, c.Style.FontSize, c.Style.Font, c.Slurm.CPUs, c.Slurm.Partition)
	if want := "1 2 9 serif 2 a,b\n"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}
