package results_test

import (
	"encoding/json"
	"fmt"
	"math"
	"slices"
	"testing"

	"audiorecon/internal/results"
	"audiorecon/internal/results/resultstest"
)

func TestValuesPrintAndSurviveJSON(t *testing.T) {
	for text, v := range map[string]results.Value{
		"": {}, "half": results.Word("half"), "0.0001": results.Number(1e-4), "1e-05": results.Number(1e-5),
		"2000000": results.Count(2e6), "inf": results.Number(math.Inf(1)), "-inf": results.Number(math.Inf(-1)),
	} {
		data, err := json.Marshal(v)
		if err != nil {
			t.Fatal(err)
		}
		var read results.Value
		if err := json.Unmarshal(data, &read); err != nil || read != v || v.String() != text {
			t.Errorf("%q prints as %q, and is read back from %s as %#v, %v", text, v, data, read, err)
		}
	}
}

func TestNumbersSortBeforeNoneAndNoneBeforeOtherWords(t *testing.T) {
	values := []results.Value{results.Word("b"), results.Word("none"), results.Number(10), results.Word("a"), results.Number(9)}
	slices.SortFunc(values, results.Compare)
	if got := results.List(values); got != "9, 10, none, a and b" {
		t.Error(got)
	}
}

func TestGridSaysHowEachParameterIsSwept(t *testing.T) {
	grid := resultstest.Table("signal size hop size_ms a b c",
		"x 16ms:16 half:8 16 4 4 1",
		"y 16ms:32 half:16 16 4 4 2",
		"x 32ms:32 half:16 32 4 4 1",
		"x 16ms:16 quarter:4 16 8 8 1",
		"x 16ms:16 half:8 16 8 8 2").Grid
	for name, want := range map[string]string{"size": "{true size_ms []}", "hop": "{true  []}", "a": "{false  [b]}", "b": "{false  [a]}", "c": "{false  []}"} {
		if got := fmt.Sprint(grid.Sweep(name)); got != want {
			t.Errorf("%s: got %s, want %s", name, got, want)
		}
	}
	// Here each word stands for one number, and one size is given in samples.
	grid = resultstest.Table("signal size hop size_ms", "x 16ms:16 half:8 16", "x 32 quarter:8 -:32").Grid
	if grid.Sweep("hop").ByAsked || grid.Sweep("size").ShownAs != "" {
		t.Error(grid.Sweep("hop"), grid.Sweep("size"))
	}
}

func TestJoinKeepsCellsWithTheirColumns(t *testing.T) {
	first := resultstest.Table("signal method p gain", "x A 1 10", "x B 1 ?")
	first.Parameters[0] = results.MethodColumn()
	second := resultstest.Table("signal q p error gain", "x 7 2 3 20")
	first.Name, second.Name = "one", "two"
	joined := results.Join("both", []*results.Table{first, second})
	if got := fmt.Sprint(joined.GroupingNames(), joined.MeasureNames(results.Column.IsScore)); got != "[signal bits study method p q] [gain error]" {
		t.Error(got)
	}
	for i, want := range []string{"[one A 1 ] [10 ]", "[two two 2 7] [20 3]"} {
		if got := fmt.Sprint(joined.Rows[i].Parameters, joined.Rows[i].Measures); got != want {
			t.Errorf("row %d is %s, want %s", i, got, want)
		}
	}
	if joined.Incomplete() != "2 of 3 cases" || !slices.Contains(joined.Grid.Sweep("p").DeterminedBy, "study") {
		t.Error(joined.Incomplete(), joined.Grid.Sweep("p"))
	}
}

func TestARepeatedCaseIsStoredOnce(t *testing.T) {
	table := results.Table{Planned: 2, Rows: []results.Row{{}, {Repeat: true}}}
	if got := table.Incomplete(); got != "1 of 2 cases" {
		t.Error(got)
	}
}

func TestLabelsMatchValuesAsTheConfigWritesThem(t *testing.T) {
	naming := &results.Naming{Labels: map[string]string{"size": "window", "10%": "tenth", "64ms": "long", "4": "four", "size=4": "short"}}
	size := naming.Labeled(results.Column{Name: "size_ms", Unit: "ms", Follows: "size"})
	fraction := naming.Labeled(results.Column{Name: "kept", Share: true})
	for _, c := range []struct {
		column results.Column
		value  float64
		want   string
	}{{size, 64, "long"}, {size, 4, "short"}, {size, 0.1, ""}, {fraction, 0.1, "tenth"}, {fraction, 4, "four"}} {
		if got, _ := results.UserLabel(c.column, results.Number(c.value)); got != c.want {
			t.Errorf("%s = %g is labelled %q, want %q", c.column.Name, c.value, got, c.want)
		}
	}
	if size.Title() != "window" || fraction.Title() != "kept" {
		t.Error(size.Title(), fraction.Title())
	}
}

func TestAStoppedTraceKeepsItsLastValue(t *testing.T) {
	trace := []results.TracePoint{{Iteration: 10, SDR: 1}, {Iteration: 20, SDR: 2}}
	for iteration, want := range map[int]float64{9: math.NaN(), 10: 1, 19: 1, 20: 2, 99: 2} {
		if got := results.TraceMetrics[0].After(trace, iteration); !resultstest.Near(got, want) {
			t.Errorf("after %d iterations: got %g, want %g", iteration, got, want)
		}
	}
}
