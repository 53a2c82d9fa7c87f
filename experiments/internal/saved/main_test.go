package main

import (
	"fmt"
	"strings"
	"testing"
)

// resultsCSV has 6 dB a bit, and Posterior 2, 3 and 4 dB ahead. One setting is good for one signal alone.
func resultsCSV() string {
	text := "signal,method,pT,bT,pTF,bTF,bitrate_with_positions,rate,sdr,odg,peaq\n"
	for signal, lead := range []int{2, 3, 4} {
		for method, gain := range map[string]int{"ℓ1": 0, "Posterior": lead} {
			row := func(pT float64, bits, score int) {
				text += fmt.Sprintf("s%d,%s,%g,%d,0,,%g,100,%[6]d,%[6]d,%[6]d\n", signal, method, pT, bits, 100*pT*float64(bits), score)
			}
			for _, bits := range []int{2, 5, 9} {
				row(1, bits, 6*bits+gain)
			}
			row(0.5, 8, []int{50, -90, -90}[signal])
		}
	}
	return text
}

func TestReport(t *testing.T) {
	var out strings.Builder
	if err := report(&out, strings.NewReader(resultsCSV())); err != nil {
		t.Fatal(err)
	}
	for _, want := range []string{"| sdr | 4 | 24.00 | +3.00 ± 2.48 | +0.50 ± 0.41 |", "| odg | 2 | 12.00 | +3.00 ± 2.48 |  |"} {
		if !strings.Contains(out.String(), want) {
			t.Errorf("no %q in\n%s", want, &out)
		}
	}
	lines := strings.SplitAfter(resultsCSV(), "\n")
	for _, broken := range []string{"", strings.Replace(resultsCSV(), "peaq", "other", 1), strings.Join(lines[:len(lines)-2], "")} {
		if report(&out, strings.NewReader(broken)) == nil {
			t.Errorf("accepted %.80q", broken)
		}
	}
}

func TestRateOfACurveThatDips(t *testing.T) {
	// It lies under 15 from 1 to 1.75, and again from 2.5 to 3.25.
	if got := (curve{{1, 0}, {2, 20}, {3, 10}, {4, 30}}).rate(15); got != 2.5 {
		t.Errorf("got %g bits, want 2.5", got)
	}
}
