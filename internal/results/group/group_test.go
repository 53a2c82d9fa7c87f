package group

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"audiorecon/internal/results"
	"audiorecon/internal/results/resultstest"
	"audiorecon/internal/results/stats"
)

func index(t *testing.T, lines ...string) *Data {
	t.Helper()
	d, err := Index(resultstest.Table(lines...), results.Naming{})
	if err != nil {
		t.Fatal(err)
	}
	return d
}

func want(t *testing.T, expected string, got ...any) {
	t.Helper()
	if text := strings.TrimSpace(fmt.Sprintln(got...)); text != expected {
		t.Errorf("got %s, want %s", text, expected)
	}
}

// A gridPoint is one case of a full grid. The penalty and the draw affect only some cases,
// and the two depths are set by one key.
type gridPoint struct {
	signal, fit, penalty, draw, kept, depth int
}

// cells returns the row of the point, in which parameters without effect are unset.
func (p gridPoint) cells() string {
	where := func(hasEffect bool, value int) string {
		if hasEffect {
			return fmt.Sprint(value)
		}
		return "-"
	}
	return fmt.Sprint("s", p.signal, " ", p.fit, " ", where(p.fit > 0, p.penalty), " ", where(p.kept == 1, p.draw), " ", p.kept, " ",
		where(p.kept > 0, p.depth), " ", where(p.kept < 2, p.depth))
}

func fullGrid(signals, penalties, draws, depths int) (points []gridPoint) {
	for n := range signals * 2 * penalties * draws * 3 * depths {
		digit := func(base int) int {
			d := n % base
			n /= base
			return d
		}
		points = append(points, gridPoint{digit(signals), digit(2), digit(penalties), digit(draws), digit(3), digit(depths)})
	}
	return points
}

// The table has each distinct case once. Its weighted means must be the plain means over the full grid.
func TestMeansAreThoseOfTheFullGrid(t *testing.T) {
	random := rand.New(rand.NewPCG(23, 1))
	for range 40 {
		penalties := 2 + random.IntN(3)
		points := fullGrid(1+random.IntN(3), penalties, 1+random.IntN(3), 1+random.IntN(3))
		scores := map[string]float64{}
		lines := []string{"signal fit penalty draw kept depthT depthF gain"}
		for _, p := range points {
			if _, solved := scores[p.cells()]; !solved {
				scores[p.cells()] = float64(random.IntN(1000))
				lines = append(lines, fmt.Sprint(p.cells(), " ", scores[p.cells()]))
			}
		}
		d := index(t, lines...)
		allowed := 1 + random.IntN(penalties)
		filter := results.Filter{}
		for penalty := range allowed {
			filter["penalty"] = append(filter["penalty"], results.Count(penalty))
		}
		var sum, count float64
		for _, p := range points {
			if p.penalty < allowed {
				sum += scores[p.cells()]
				count++
			}
		}
		if got := d.All().Filtered(filter).Mean(d.Metric("gain").At); !resultstest.Near(got, sum/count) {
			t.Fatalf("got %g, want %g for the first %d penalties of\n%s", got, sum/count, allowed, strings.Join(lines, "\n"))
		}
	}
}

// The stored rows alone would suggest that q fixes the penalty, and the first row would then count once.
func TestWeightsFollowThePlannedGrid(t *testing.T) {
	d := index(t, "signal q penalty gain", "a 1 - 30", "a 1 1 0", "a 1 2 ?", "a 2 1 ?", "a 2 2 0")
	want(t, "15 [penalty]", d.All().Mean(d.Metric("gain").At), NamesOf(d.All().WeightingFactors()))
}

func TestSamplesAreSignalsOrElseReplicates(t *testing.T) {
	d := index(t, "signal draw gain", "a 1 0", "a 2 2", "a 3 -", "b 1 10")
	gain := d.Metric("gain").At
	samples, overReplicates := d.All().Samples(gain)
	want(t, "[1 10] false 5.5", samples, overReplicates, d.All().Mean(gain))
	samples, overReplicates = d.All().At(d.Signal, results.Word("a")).Samples(gain)
	want(t, "[0 2] true", samples, overReplicates)
}

func TestDifferencesPairWhatBothSidesHave(t *testing.T) {
	for expected, rows := range map[string][]string{
		"[1 3] false":  {"a X - 11", "b X - 50", "c X - 33", "a Y - 10", "c Y - 30", "d Y - 0"},
		"[2 3] true":   {"a X 1 11", "a X 2 22", "a X 3 33", "a Y 2 20", "a Y 3 30", "a Y 4 99"},
		"[5 6] true":   {"a X 1 15", "a X 2 16", "a Y - 10", "b X - inf", "b Y - inf"},
		"[1 2] true":   {"a X 1 11", "a X 2 12", "a Y - 10"},
		"[-1 -2] true": {"a X - 10", "a Y 1 11", "a Y 2 12"},
	} {
		d := index(t, append([]string{"signal approach draw gain"}, rows...)...)
		sides := d.All().Split(d.Method)
		pairs, overReplicates := sides[0].Pairs(sides[1].View, d.Metric("gain").At)
		want(t, expected, stats.Subtract(pairs, d.Metric("gain").Precision).Values, overReplicates)
	}
}

func TestAnUnaffectedRowJoinsEveryGroupThatItAgreesWith(t *testing.T) {
	d := index(t, "signal p q gain", "a 2 1 0", "a 1 1 0", "a - 1 0", "a - 2 0", "a - - 0")
	var groups []string
	for _, g := range d.All().Split(d.FactorsNamed("p", "q")...) {
		groups = append(groups, fmt.Sprint(g.Values, g.Rows))
	}
	want(t, "[[ 2] [3 4] [1 1] [1 2 4] [2 1] [0 2 4]]", groups)
	p := d.Factor("p")
	parts := d.All().AtEach(p, p.Levels)
	want(t, "[1 2 3 4] [0 2 3 4]", parts[0].Rows, parts[1].Rows)
}

func TestRowsAreGroupedAndFilteredAsAsked(t *testing.T) {
	d := index(t, "signal size hop size_ms gain",
		"a 16ms:16 half:8 16 0", "b 16ms:32 half:16 16 0", "a 32ms:32 quarter:8 32 0", "b 32ms:64 quarter:16 32 0")
	want(t, "size_ms [16 32] [half quarter] 2", d.Factor("size").Name, d.Factor("size").Levels, d.Factor("hop").Levels, len(d.All().Settings()))
	want(t, "[2 3] [0 2]", d.All().Filtered(results.Filter{"hop": {results.Word("quarter")}}).Rows, d.All().Filtered(results.Filter{"hop": {results.Number(8)}}).Rows)
}

func TestTheUsersOrderComesFirstAndChangesNoRank(t *testing.T) {
	table := resultstest.Table("signal approach gain", "a A 0", "a B 0", "a C 0")
	table.Order = map[string][]results.Value{"approach": {results.Word("C"), results.Word("A"), results.Word("B")}}
	d, err := Index(table, results.Naming{Order: []string{"B"}})
	if err != nil {
		t.Fatal(err)
	}
	want(t, "[B C A] 2 A", d.Method.Levels, d.Method.Rank(results.Word("B")), d.Method.At(0))
}

func TestDefaultAxesLeaveOutWhatOthersDecide(t *testing.T) {
	var lines []string
	for _, method := range []string{"A 10", "B 20"} {
		for _, rest := range []string{"1 1 4 4", "2 1 4 4", "1 2 8 8"} {
			lines = append(lines, "a "+method+" "+rest+" 0")
		}
	}
	d := index(t, append([]string{"signal approach own p draw depthT depthF gain"}, lines...)...)
	want(t, "[approach p bits] [4 8]", NamesOf(d.All().DefaultAxes()), d.Bits.Levels)
}

func TestTasksFollowTheDeclaredDegradations(t *testing.T) {
	header := "signal loss limit gain"
	want(t, "[{map[limit:[none]] [packets] [on_lost]} {map[loss:[0]] [limiting] []}]", index(t, header, "a 0.1 none 0", "a 0 0.5 0", "a 0 none 0").Tasks())
	want(t, "[{map[] [] [on_lost]}]", index(t, header, "a 0.1 none 0", "a 0.1 0.5 0").Tasks())
}

func TestImbalances(t *testing.T) {
	for expected, rows := range map[string][]string{
		"[]":         {"a X 1 1 1", "a X 1 1 2", "a Y 1 1 3"},
		"[[p]]":      {"a X 1 1 -", "a X 2 1 -", "a Y 1 1 -"},
		"[[signal]]": {"a X 1 1 -", "b X 1 1 -", "a Y 1 1 -"},
		"[[p q]]":    {"a X 1 1 -", "a X 2 2 -", "a Y 1 2 -", "a Y 2 1 -"},
	} {
		for _, axis := range []string{"model", "approach"} {
			d := index(t, append([]string{"signal " + axis + " p q draw"}, rows...)...)
			var cells []Cell
			for _, g := range d.All().Split(d.Factor(axis)) {
				cells = append(cells, Cell{g.View, g.Values})
			}
			var found []results.Names
			for _, imbalance := range d.Imbalances(d.FactorsNamed(axis), cells) {
				found = append(found, NamesOf(imbalance.Factors))
			}
			if axis == "approach" && expected == "[[p]]" {
				want(t, "[]", found) // a method may have settings of its own
			} else {
				want(t, expected, found)
			}
		}
	}
}

func TestDifferencesWithinOneCell(t *testing.T) {
	d := index(t, "signal fit penalty", "a 0 -", "a 1 5", "b 0 -")
	signal, found := d.All().IncompleteSignal()
	separating, partly := d.All().PartlyAffectedBy(d.Factor("penalty"))
	want(t, "b true [fit] true", signal, found, NamesOf(separating), partly)
}

func TestABitRateIsTheMeanOfItsSetting(t *testing.T) {
	d := index(t, "signal keptT cost", "a 0.5 100", "b 0.5 300", "a 1 400")
	want(t, "[200 400] [100 300 400]", d.All().BitRateFactor(d.Metric("cost")).Levels, d.All().BitRateFactor(d.Metric("cost"), d.Signal).Levels)
}

func TestIndexRefusesARowOfTheWrongLength(t *testing.T) {
	table := resultstest.Table("signal p gain", "a 1 0")
	table.Rows[0].Measures = slices.Repeat(table.Rows[0].Measures, 2)
	_, err := Index(table, results.Naming{})
	want(t, "row 1 has 1 parameters and 2 measures, but the table has 1 and 1", err)
}
