package tuning

import (
	"fmt"
	"strings"
	"testing"

	"audiorecon/internal/results"
	"audiorecon/internal/results/group"
	"audiorecon/internal/results/resultstest"
)

// On the development signal a, p = 1 is best at level 5 and p = 2 is best at level 10 and on average.
// Signal b prefers p = 1 and signal c prefers p = 2, at both levels.
var sweep = []string{
	"signal level p signal.split gain error",
	"a 5 1 dev 2 1", "a 5 2 dev 1 2", "a 10 1 dev 1 1", "a 10 2 dev 4 2",
	"b 5 1 test 20 0", "b 5 2 test 10 0", "b 10 1 test 21 0", "b 10 2 test 11 0",
	"c 5 1 test 30 0", "c 5 2 test 33 0", "c 10 1 test 31 0", "c 10 2 test 34 0",
}

var development = results.Filter{"signal.split": {results.Word("dev")}}

func choose(t *testing.T, lines []string, r Request) (*Result, error) {
	t.Helper()
	d, err := group.Index(resultstest.Table(lines...), results.Naming{})
	if err != nil {
		t.Fatal(err)
	}
	r.Over = results.Names{"p"}
	return Choose(r, d.All(), d.All())
}

func TestTheReportedCasesHadNoPartInTheirChoice(t *testing.T) {
	for _, c := range []struct {
		name      string
		request   Request
		wantGains string
	}{
		{"one choice", Request{Tune: results.Tune{By: "gain", Using: development}}, "[10 11 33 34]"},
		{"a choice for each level", Request{Tune: results.Tune{By: "gain", Using: development}, Shown: results.Names{"level"}}, "[20 11 30 34]"},
		{"a choice for each setting", Request{Tune: results.Tune{By: "gain", Using: development}, EachSetting: true}, "[20 11 30 34]"},
		{"no choice for each signal", Request{Tune: results.Tune{By: "gain", Using: development}, Shown: results.Names{"signal"}}, "[10 11 33 34]"},
		{"lower is better", Request{Tune: results.Tune{By: "error", Using: development}}, "[20 21 30 31]"},
		{"each signal is left out in turn", Request{Tune: results.Tune{By: "gain"}}, "[2 1 10 11 30 31]"},
	} {
		result, err := choose(t, sweep, c.request)
		if err != nil {
			t.Fatal(c.name, err)
		}
		var gains []float64
		for _, row := range result.Reported.Rows {
			gains = append(gains, result.Reported.Data.Metric("gain").At(row))
		}
		if got := fmt.Sprint(gains); got != c.wantGains {
			t.Errorf("%s: the reported gains are %s, want %s", c.name, got, c.wantGains)
		}
	}
}

func TestAChoiceCountsTheSignalsThatGotItsValues(t *testing.T) {
	result, err := choose(t, sweep, Request{Tune: results.Tune{By: "gain"}})
	if err != nil || len(result.Choices) != 1 {
		t.Fatal(result, err)
	}
	if c := result.Choices[0]; c.Values[0] != results.Number(1) || c.TimesChosen != 2 || c.Signals != 3 {
		t.Errorf("got %+v, want p = 1 for two of three signals", c)
	}
}

func TestBothSplitsMustHaveASignal(t *testing.T) {
	for want, using := range map[string]results.Filter{
		"selects no signal":      {"signal.split": {results.Word("train")}},
		"none is left to report": {"signal.split": {results.Word("dev"), results.Word("test")}},
	} {
		_, err := choose(t, sweep, Request{Tune: results.Tune{By: "gain", Using: using}})
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}
