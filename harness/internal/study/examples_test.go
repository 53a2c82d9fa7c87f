package study

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"audiorecon/harness/internal/config"
)

const studyWithExamples = `
signals: [builtin:pluck, builtin:bell]
parameters: {iterations: 3}
methods:
  Input: {solver: observed}
  Swept: {window: [hann, sine]}
  Twin: {window: hann}
grid: {clip_sdr: [5, 10, 15]}
`

func planExamples(text string) (p *Plan, warnings string, err error) {
	c, err := config.Parse("test.yaml", []byte(text))
	if err != nil {
		return nil, "", err
	}
	p, err = NewPlan(c, "", func(w string) { warnings += w + "\n" })
	return p, warnings, err
}

func TestExamplesAreTheCasesThatPassTheFilter(t *testing.T) {
	// Each signal has 12 cases: three of Input, six of Swept and three of Twin.
	for filter, want := range map[string]string{
		"{signal: bell, clip_sdr: [5, 15]}":                 "[[12 15 16 21] [14 19 20 23]]",
		"{signal: builtin:bell, clip_sdr: 5, window: hann}": "[[12 15 21]]", // the window does not affect Input
		"{clip_sdr: 10, method: Twin}":                      "[[10] [22]]",
		"{clip_sdr: 7}":                                     "[]",
	} {
		p, _, err := planExamples(studyWithExamples + "examples: " + filter)
		if err != nil {
			t.Fatal(err)
		}
		dir := t.TempDir()
		if err := p.Save(dir); err != nil {
			t.Fatal(err)
		}
		reopened, err := Open(dir)
		if err != nil {
			t.Fatal(err)
		}
		if fmt.Sprint(p.Examples()) != want || fmt.Sprint(reopened.Examples()) != want {
			t.Errorf("%s chooses %v, and from the manifest %v; want %s", filter, p.Examples(), reopened.Examples(), want)
		}
	}
}

func TestCasesThatShareAnExamplesKeyKeepTheirAudio(t *testing.T) {
	p, _, err := planExamples(studyWithExamples + "examples: {signal: pluck, clip_sdr: 10, method: Twin}")
	if err != nil {
		t.Fatal(err)
	}
	kept := slices.DeleteFunc(p.All(), func(i int) bool { return !p.KeepsAudio(i) })
	if !slices.Equal(kept, []int{5, 10}) || p.ClipCases() != nil {
		t.Errorf("audio is kept of %v, and clips of %v", kept, p.ClipCases())
	}
}

func TestMistakesInExamplesAreNamed(t *testing.T) {
	for text, want := range map[string]string{
		studyWithExamples + "examples: {clip_sdr: [5, 7]}":                                                "no case has clip_sdr = 7, only 5, 10 and 15",
		studyWithExamples + "examples: {signal: harp}":                                                    "no case passes the filter",
		studyWithExamples + "examples: {signals: bell}":                                                   `did you mean "signal"?`,
		studyWithExamples + "examples: {gap_ms: 10}":                                                      "gap_ms affects no case",
		studyWithExamples + "examples: {}":                                                                "examples is empty",
		"signals: builtin:bell\ngrid: {pT: 0.5, seed: {from: 1, to: 1001, step: 1}}\nexamples: {pT: 0.5}": "1001 cases pass the filter, past the limit of 1000",
	} {
		_, warnings, err := planExamples(text)
		if said := fmt.Sprint(warnings, err); !strings.Contains(said, want) {
			t.Errorf("%s\nsays %q, want %q", text, said, want)
		}
	}
}

func TestDefaultExamplesAreDistinct(t *testing.T) {
	p, _, err := planExamples("signals: builtin:bell\ngrid: {clip_sdr: 5}")
	if err != nil {
		t.Fatal(err)
	}
	if got := fmt.Sprint(p.Examples()); got != "[[0]]" {
		t.Error(got)
	}
}
