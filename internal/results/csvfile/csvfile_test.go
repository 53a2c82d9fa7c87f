package csvfile

import (
	"encoding/csv"
	"math"
	"strconv"
	"strings"
	"testing"

	"audiorecon/internal/results"
	"audiorecon/internal/results/group"
	"audiorecon/internal/results/resultstest"
)

func text(t *testing.T, r Records, table *results.Table) string {
	t.Helper()
	var out strings.Builder
	if err := r.Write(&out, table); err != nil {
		t.Fatal(err)
	}
	return out.String()
}

func TestResultsAndTraces(t *testing.T) {
	table := resultstest.Table("signal size_ms p gain", "=cmd 16 - -1.5", "=cmd 16 - -1.5", "b 16 +x inf", "c 32 - -", "d 32 1 ?")
	table.Rows[1].Repeat = true
	table.Planned--
	want := "signal,p,gain,size_ms,incomplete\n'=cmd,,-1.5,16,3 of 4 cases\nb,'+x,inf,16,3 of 4 cases\nc,,,32,3 of 4 cases\n"
	if got := text(t, Results(table), table); got != want {
		t.Errorf("got\n%swant\n%s", got, want)
	}
	table.Planned = 0
	table.Rows[3].Trace = []results.TracePoint{{Iteration: 10, Seconds: 0.5, SDR: 3, Objective: math.NaN()}}
	want = "signal,size_ms,p,iteration,seconds,sdr,objective\nc,32,,10,0.5,3,\n"
	if got := text(t, Traces(table), table); got != want {
		t.Errorf("got\n%swant\n%s", got, want)
	}
}

func TestSummaryHasEachScoreOfEachSetting(t *testing.T) {
	table := resultstest.Table("signal hop draw cost error effort",
		"a half:8 1 100 0 7", "a half:8 2 100 2 7", "b half:16 1 200 2 7", "c half:16 1 300 3 7",
		"a quarter:4 1 100 1 7", "a quarter:4 2 100 3 7")
	d, err := group.Index(table, results.Naming{})
	if err != nil {
		t.Fatal(err)
	}
	rows, err := csv.NewReader(strings.NewReader(text(t, Summary(d), table))).ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	// The signals' means 1, 2, 3 give 2 ± 4.3027/√3. One signal's replicates 1, 3 give 2 ± 12.706.
	for i, want := range []string{"hop,count,signals,cost,error_mean,error_ci_low,error_ci_high", ",4,3,200,2,-0.4841,4.484", "4,2,1,100,2,-10.71,14.71"} {
		for j, cell := range rows[i] {
			if x, err := strconv.ParseFloat(cell, 64); err == nil {
				rows[i][j] = strconv.FormatFloat(x, 'g', 4, 64)
			}
		}
		if got := strings.Join(rows[i], ","); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

func TestSummaryCountsTheScoresWhereSomeAreUndefined(t *testing.T) {
	table := resultstest.Table("signal p size_ms gain", "a 1 8 2", "b 1 8 -", "a 2 8 3", "b 2 8 3")
	table.Parameters[0].Added = 1
	d, err := group.Index(table, results.Naming{})
	if err != nil {
		t.Fatal(err)
	}
	want := "count,signals,gain_mean,gain_ci_low,gain_ci_high,size_ms,p,gain_count,gain_signals\n2,2,2,,,8,1,1,1\n2,2,3,3,3,8,2,2,2\n"
	got := text(t, Summary(d), table)
	if got != want {
		t.Errorf("got\n%swant\n%s", got, want)
	}
}
