package config

import (
	"encoding/json"
	"fmt"
	"slices"
	"strings"
	"testing"

	"golang.org/x/text/encoding/unicode"

	"audiorecon/configs"
	"audiorecon/data"
)

// settings parses a config and lists its settings on one line.
func settings(text string, overrides ...string) (string, error) {
	c, err := Parse("study.yaml", []byte(text))
	for _, o := range overrides {
		if err == nil {
			err = c.override(o)
		}
	}
	if err != nil {
		return "", err
	}
	all, _, err := c.Variants(44100)
	return describe(all), err
}

func describe(variants []Variant) string {
	var texts []string
	for _, v := range variants {
		texts = append(texts, strings.TrimSpace(v.Method.Name+" "+strings.Join(v.Words(), " ")))
	}
	return fmt.Sprint(texts)
}

const methods = `
figures: {kind: line, x: options.n, series: method}
methods: {Z: {solver: observed}, Y: {tau: 0.1}, "X, y": {command: [x], options: {n: [1, 1.0, '02']}}}
parameters: {tau: auto}
grid: {bT: 4}`

var meanings = []struct{ text, override, want string }{
	{"grid: {pT: {from: 0, to: 0.3, step: 0.1}}", "", "[pT=0.1 pT=0.2 pT=0.3]"},
	{"grid: {pT: [10%, 20 %, {from: 50%, to: 0.3, step: -0.2}, 1e-1]}", "", "[pT=0.1 pT=0.2 pT=0.5 pT=0.3]"},
	{"grid: {bT: 010, iterations: 1e3, snr: [10,20]}", "", "[bT=10 iterations=1000 snr=10 bT=10 iterations=1000 snr=20]"},
	{"grid: {model: Synthesis, solver: general, tighten: no, bT: None}", "", "[model=synthesis solver=general tighten=false]"},
	{"parameters: {bits: 4, pTF: 0.1}\ngrid: [{bT: 2}, {pTF: 0}, {pTF: 0}]", "", "[pTF=0.1 bT=2 bTF=4 bT=4]"},
	{"grid:\n- &a {pT: 0.5, bT: 3}\n- {<<: *a, bT: 4}\n---\n", "", "[pT=0.5 bT=3 pT=0.5 bT=4]"},
	{"parameters: {bT: 2}\ngrid: [{bTF: 3, pTF: 1}, {bits: 5}]", "bits=4,8", "[pTF=1 bT=4 bTF=4 pTF=1 bT=8 bTF=8 bT=4 bT=8]"},
	{"grid: {bits: 4, pTF: 1}", "bT=none", "[pTF=1 bTF=4]"},
	{"grid: {tau: {from: 1e-3, to: 1, factor: 10}}", "", "[tau=0.001 tau=0.01 tau=0.1 tau=1]"},
	{"grid: {iterations: {from: 1000, to: 10, factor: 0.3162}}", "", "[iterations=1000 iterations=316 iterations=100 iterations=32 iterations=10]"},
	{"grid: {length: [64 ms, 0.02s, {from: 10ms, to: 40ms, factor: 4}], channels: 2X}", "", "[length=2822 channels=5644 length=882 channels=1764 length=440 channels=880 length=1764 channels=3528]"},
	{"parameters: {hop: 100}\ngrid: {overlap: [75%, 0.875]}", "", "[hop=512 hop=256]"},
	{"grid: {overlap: 75%}", "hop=100", "[hop=100]"},
	{methods, "", "[Z bT=4 solver=observed Y bT=4 tau=0.1 X, y bT=4 solver=command options.n=1 X, y bT=4 solver=command options.n=02]"},
	{methods, "method=X, y", "[X, y bT=4 solver=command options.n=1 X, y bT=4 solver=command options.n=02]"},
	{methods, "method=y,Z", "[Z bT=4 solver=observed Y bT=4 tau=0.1]"},
	{methods, "options.n=7", "[Z bT=4 solver=observed Y bT=4 tau=0.1 X, y bT=4 solver=command options.n=7]"},
	{methods, "tau=0.2", "[Z bT=4 solver=observed Y bT=4 tau=0.2 X, y bT=4 solver=command options.n=1 X, y bT=4 solver=command options.n=02]"},
	{"name: x", "pT={from: 0.1, to: 0.2, step: 0.1}", "[pT=0.1 pT=0.2]"},
}

func TestMeanings(t *testing.T) {
	for _, c := range meanings {
		if got, err := settings(c.text, slices.DeleteFunc([]string{c.override}, func(s string) bool { return s == "" })...); got != c.want {
			t.Errorf("%q %s gives %s (%v), want %s", c.text, c.override, got, err, c.want)
		}
	}
}

func TestEncodings(t *testing.T) {
	const text = "# é\r\ngrid:\r\n  pT: 0.5\r\n"
	forms := []string{text, "\ufeff" + text, strings.ReplaceAll(text, "\n", "")}
	for _, order := range []unicode.Endianness{unicode.LittleEndian, unicode.BigEndian} {
		for _, bom := range []unicode.BOMPolicy{unicode.UseBOM, unicode.IgnoreBOM} {
			wide, _ := unicode.UTF16(order, bom).NewEncoder().String(text)
			forms = append(forms, wide)
		}
	}
	for _, form := range forms {
		if got, err := settings(form); got != "[pT=0.5]" {
			t.Errorf("%q gives %s, %v", form, got, err)
		}
	}
}

func aliasBomb() string {
	text := "a0: &a0 [1, 1, 1, 1, 1, 1, 1, 1, 1]\n"
	for i := 1; i < 12; i++ {
		text += fmt.Sprintf("a%d: &a%[1]d [%s1]\n", i, strings.Repeat(fmt.Sprintf("*a%d, ", i-1), 9))
	}
	return text
}

var mistakes = map[string]string{
	"name: x\ngrid:\n  iters: 3":                          `study.yaml:3: unknown key "iters" in grid; did you mean "iterations"?`,
	"grid: {pT: {from: 1, times: 2}}":                     "the keys are from, to, step, factor",
	"grid: {tau: {from: 0, to: 1, factor: 2}}":            "above 0",
	"grid: {tau: {from: 1, to: 9, factor: 1}}":            "does not lead",
	"grid: {tau: {from: 1, to: 9, factor: 1.00001}}":      "limit",
	"grid: {length: {from: 20ms, to: 99, step: 1}}":       "needs ms on",
	"grid: {hop: 100, overlap: 50%}":                      "hop and overlap set the same",
	"grid: {overlap: 75}":                                 "10%",
	"grid: {solver: command}":                             "giving a method a `command:`",
	"grid: {tau: 1}\nmethods: {A: {tau: 2}}":              "study.yaml:2: method A sets tau, and a grid sets tau",
	"methods: {A: {bT: 2}}\ngrid: {bits: 4}":              "method A sets bT, and a grid sets bits",
	"methods: {A: {rho: 2}}":                              "method A: rho 2",
	"methods: {A: {}, A: {}}":                             "twice",
	"methods: [A]":                                        "no dash",
	"methods: {A: }":                                      "write {}",
	"methods: {A: {command: python3 a.py}}":               "write [python3, a.py]",
	"methods: {A: {command: [a], solver: tight}}":         "both solver and command",
	"methods: {A: {command: [a], outputs: b}}":            "both command and outputs",
	"methods: {A: {solver: tight, outputs: b}}":           "both solver and outputs",
	"methods: {A: {outputs: b, batch: 2}}":                "batch is for a method with a command",
	"methods: {A: {options: {n: 1}}}":                     "with a command",
	"methods: {A: {command: [a], options: {a-b: 1}}}":     "letters, digits",
	"methods: {A: {comand: [a]}}":                         `"command"`,
	"metrics: [{name: sdr, command: [a]}]":                "column already",
	"metrics: [{name: q}]":                                "a name and a command",
	"figures: {kind: bar, x: pT, filter: {options.n: 1}}": "options.n",
	"figures: {kind: line, x: pT, metric: [sdr, odg]}":    "not a list",
	"figures: {kind: line, x: pT, ylim: 3}":               "[lowest, highest]",
	"```yaml\nname: a\n```":                               "study.yaml:1: remove the Markdown",
	"grid:\n  pT:\u00a01\n  bits: 4":                      "study.yaml:2: use plain spaces",
	"figures: {kind: bar, x: pT, grayscale: true}":        "grayscale\" in figures; the keys are",
	"grid: {pt: 1}":                                       `"pT"`,
	"pT: 0.5":                                             "belongs under",
	"excerpt: {normalise: true}":                          `"normalize"`,
	"grid: {pT: [0,5]}":                                   "one number or two",
	"grid: {snr: [1,5, 2,5]}":                             "one number or two",
	"grid:\n  pT: 0,5":                                    "with a point",
	"grid: {pT: 0,5}":                                     "with a point",
	"grid: {pT: 50}":                                      "10%",
	"grid: {snr: 10%}":                                    "only fractions",
	"grid: {bits: 2.7}":                                   "bits takes a whole number",
	"grid: {iterations: 1e-3}":                            "whole number",
	"excerpt: {fade: 2.7}":                                "whole number",
	"grid: {pT: [0.1, ~]}":                                "empty value",
	"grid:\n  pT:":                                        "study.yaml:2: pT has an empty value",
	"grid:":                                               "no value",
	"grid: {pT: []}":                                      "empty list",
	"grid: {snr: .nan}":                                   "snr takes",
	"grid: {snr: .inf}":                                   "snr takes",
	"grid: {snr: 1e999}":                                  "snr takes",
	"name: a\n---\nname: b":                               "second YAML document",
	`signals: "C:\temp"`:                                  "backslash",
	`signals: "C:\Users"`:                                 "backslash",
	"signals: take #1.wav":                                "starts a comment",
	"signals:\n- take #b.wav":                             "starts a comment",
	"name: a\nsignals: [*.wav]":                           "study.yaml:2: put a pattern",
	"grid:\n\tpT: 1":                                      "study.yaml:2: indent with spaces",
	"grid: {pT: 1, pT: 0.5}":                              "twice",
	"grid: {bits: 4, bT: 2}":                              "bits sets both",
	"name: a\n# caf\xe9":                                  "study.yaml:2: this line is not UTF-8",
	"# nothing":                                           "is empty",
	"grid: {pT: {from: 0, to: 1}}":                        "from, to and step",
	"grid: {pT: 0}":                                       "observe nothing",
	"metrics: [snr]":                                      `did you mean "sdr"`,
	"figures: {kind: line, x: pt}":                        "pt",
	"grid: &a [*a]":                                       "limit",
	aliasBomb():                                           "limit",
	"grid: {length: 1e9}":                                 "length takes",
	"grid: {pT: {from: 0, to: 1, step: 0}}":               "step",
	"grid: {pT: {from: 0, to: 1, step: 1e-30}}":           "limit",
	"grid: {seed: {from: 0, to: 9999, step: 1}, gaps: {from: 0, to: 9999, step: 1}}": "limit",
}

func TestMistakesAreNamed(t *testing.T) {
	for text, want := range mistakes {
		if _, err := settings(text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%.60q: %v, want %q", text, err, want)
		}
	}
	for override, want := range map[string]string{"bit=4": `"bits"`, "8": "key=value", "pT=": "empty", "excerpt.strat=1": `"start"`, "pT.x=1": "unknown"} {
		if _, err := settings("name: x", override); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: %v, want %q", override, err, want)
		}
	}
}

func TestAdvice(t *testing.T) {
	for text, want := range map[string]string{
		"grid: {clipTF: 0.5}":              "[no case of this study depends on clipTF, which needs pTF above 0]",
		"grid: {snr: 10}":                  "set fit to squared",
		"grid: {snr: 10, fit: consistent}": "[]",
		"excerpt: {duration: 1}":           "cuts only files",
	} {
		c, err := Parse("study.yaml", []byte(text))
		if err != nil {
			t.Fatal(err)
		}
		all, _, err := c.Variants(44100)
		if got := fmt.Sprint(c.Advice(all, []data.Source{{Spec: "builtin:bell"}})); err != nil || !strings.Contains(got, want) {
			t.Errorf("%s: %s, %v; want %s", text, got, err, want)
		}
	}
}

func TestShippedStudiesSurviveTheManifest(t *testing.T) {
	sizes := map[string]int{"paper": 1035, "paper-general": 1035, "revisited": 2970}
	for _, name := range configs.Names() {
		c, err := Load(name, nil)
		if err != nil {
			t.Fatal(err)
		}
		var back Config
		text, _ := json.Marshal(c)
		if err := json.Unmarshal(text, &back); err != nil {
			t.Fatal(err)
		}
		want, _, err := c.Variants(44100)
		got, _, _ := back.Variants(44100)
		advice := c.Advice(want, []data.Source{{Spec: "/a.wav"}})
		if err != nil || c.Name != name || describe(got) != describe(want) || advice != nil || sizes[name] > 0 && len(want) != sizes[name] {
			t.Errorf("%s: %d settings, %d read back, advice %v, %v", name, len(want), len(got), advice, err)
		}
	}
}

func TestSchemaCoversEveryKey(t *testing.T) {
	var s schema
	text, err := Schema()
	if err != nil || json.Unmarshal(text, &s) != nil {
		t.Fatal(err)
	}
	for _, key := range ParameterKeys() {
		if s.Properties["parameters"].Properties[key].Description == "" {
			t.Errorf("the schema lacks %s", key)
		}
	}
}

func FuzzParse(f *testing.F) {
	for text := range mistakes {
		f.Add([]byte(text[:min(len(text), 2000)]))
	}
	for _, name := range configs.Names() {
		text, _ := configs.Text(name)
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text []byte) {
		c, err := Parse("study.yaml", text)
		if err != nil {
			if !strings.HasPrefix(err.Error(), "study.yaml") {
				t.Errorf("the error does not name the file: %v", err)
			}
		} else if _, err := json.Marshal(c); err != nil {
			t.Errorf("an accepted config does not fit the manifest: %v", err)
		}
	})
}
