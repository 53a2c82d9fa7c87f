package quoted

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"audiorecon/harness/internal/config"
	"audiorecon/harness/internal/study"
)

const twoMethods = "signals: [builtin:pluck, builtin:bell]\nmetrics: sdr\nmethods: {A: {solver: observed}, B: {length: [20ms, 40ms]}}\ngrid: {clip_sdr: [5, 10]}\n"

func plan(t *testing.T, yaml, scores string, overrides ...string) *study.Plan {
	t.Helper()
	dir := t.TempDir()
	for name, text := range map[string]string{"study.yaml": yaml + "scores: s.csv", "s.csv": scores} {
		if err := os.WriteFile(filepath.Join(dir, name), []byte(text), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	c, err := config.Load(filepath.Join(dir, "study.yaml"), overrides)
	if err != nil {
		t.Fatal(err)
	}
	p, err := study.NewPlan(c, "", func(string) {})
	if err != nil {
		t.Fatal(err)
	}
	return p
}

// outcome describes what became of the scores.
func outcome(p *study.Plan) string {
	quotes, err := Match(p)
	if err != nil {
		return err.Error()
	}
	var lines []string
	for i := range p.Len() {
		for _, score := range quotes.OfCase[i] {
			lines = append(lines, fmt.Sprint(p.Describe(i), ": ", score.Value))
		}
	}
	for _, a := range quotes.Additions {
		signal, v := p.Case(a.Observation)
		lines = append(lines, fmt.Sprint(signal.Name, " +", a.Method, " ", study.DegradationText(v.Degradation()), " ", a.Settings, " ", a.AnySeed, ": ", a.Scores[0].Value))
	}
	return strings.Join(append(lines, quotes.Warnings...), "\n")
}

func TestRowsFindTheirCases(t *testing.T) {
	for scores, want := range map[string]string{
		"signal,method,clip_sdr,q\nbell,A,10,1":                       "builtin:bell (A) solver=observed clip_sdr=10: 1",
		"signal,method,clip_sdr,length,q\npluck,B,5,40ms,2":           "builtin:pluck (B) length=1764 clip_sdr=5: 2",
		"signal,method,clip_sdr,length,q\npluck,B,5,882,3":            "builtin:pluck (B) length=882 clip_sdr=5: 3",
		"signal,method,clip_sdr,q\nbell,New,10,4":                     "builtin:bell +New clip_sdr=10 [] false: 4",
		"signal,method,clip_sdr,order,q\nbell,N,5,8,5\nbell,N,5,16,6": "builtin:bell +N clip_sdr=5 [{order 8}] false: 5\nbuiltin:bell +N clip_sdr=5 [{order 16}] false: 6",
	} {
		if got := outcome(plan(t, twoMethods, scores)); got != want {
			t.Errorf("%q gives\n%s", scores, got)
		}
	}
}

func TestRowsThatFitNoCaseOrSeveral(t *testing.T) {
	for scores, want := range map[string]string{
		"signal,method,clip_sdr,q\ntuba,A,5,1":                     "left out 1 row, because the study has no such signal: tuba (line 2)",
		"signal,method,clip_sdr,q\nbell,New,7,1":                   "the study has no case with those parameters: bell (line 2)",
		"signal,method,q\nbell,New,1":                              "s.csv:2: the row fits 2 cases, which differ in clip_sdr",
		"signal,clip_sdr,q\nbell,5,1":                              "which differ in method",
		"signal,method,clip_sdr,q\nbell,B,5,1":                     "which differ in length",
		"signal,method,clip_sdr,q\nbell,A,5,1\nBell,A,5.0,2":       "s.csv:3: line 2 of s.csv already gives q for the same case",
		"signal,method,clip_sdr,q\nbell,N,5,1\nbell,N,5,1":         "s.csv:3: line 2 of s.csv already gives q",
		"signal,method,clip_sdr,q\nbell,a,5,1":                     "only in case",
		"id,method,q\nx_0123456789abcdef,N,1":                      "s.csv:2: no degraded input of the study has the id",
		"signal,id,method,clip_sdr,q\nbell,0123456789abcdef,N,5,1": "computed on other audio or other damage",
		"signal,id,method,clip_sdr,q\nbell,17,N,5,1":               `"17" is not an id`,
	} {
		if got := outcome(plan(t, twoMethods, scores)); !strings.Contains(got, want) {
			t.Errorf("%q gives\n%s", scores, got)
		}
	}
}

func TestAnIDPicksTheObservation(t *testing.T) {
	p := plan(t, twoMethods, "signal,q\nx,1")
	id := p.ObservationID(p.Len() - 1)
	if got := outcome(plan(t, twoMethods, "id,method,q\n"+id+",New,7")); got != "builtin:bell +New clip_sdr=10 [] false: 7" {
		t.Error(got)
	}
}

func TestAQuotedMethodNeedsNoSeed(t *testing.T) {
	const seeded = "signals: builtin:bell\nmetrics: sdr\ngrid: {pT: 0.5, seed: [1, 2]}\n"
	for scores, want := range map[string]string{
		"signal,method,q\nbell,N,1":        "builtin:bell +N pT=0.5 seed=1 [] true: 1",
		"signal,method,seed,q\nbell,N,2,1": "builtin:bell +N pT=0.5 seed=2 [] false: 1",
	} {
		if got := outcome(plan(t, seeded, scores)); got != want {
			t.Errorf("%q gives %s", scores, got)
		}
	}
}

func TestChoosingMethodsLeavesTheOthersScoresOut(t *testing.T) {
	if got := outcome(plan(t, twoMethods, "signal,method,clip_sdr,q\nbell,New,5,1\nbell,A,5,2", "method=B")); got != "" {
		t.Error(got)
	}
}
