package publish

import (
	"encoding/csv"
	"fmt"
	"hash/crc32"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"gonum.org/v1/gonum/stat"

	"audiorecon/experiments"
	"audiorecon/harness/internal/config"
	"audiorecon/harness/internal/journal"
	"audiorecon/harness/internal/study"
)

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

// madeUp stands in for the SDR of a case.
func madeUp(signal string, s experiments.Setting) float64 {
	return float64(crc32.ChecksumIEEE([]byte(signal+s.String())) % 1000)
}

type axis struct {
	name   string
	values []string
}

// randomGrid varies parameters of which many have an effect only under others.
func randomGrid(r *rand.Rand) (grid []axis) {
	domains := [][]axis{
		{{"pT", []string{"0.5", "1"}}, {"pTF", []string{"0", "0.1"}}},
		{{"pT", []string{"0", "0.5", "1"}}, {"pTF", []string{"0.1", "0.2"}}},
		{{"pT", []string{"0.5", "1"}}, {"pTF", []string{"0.1", "0.2"}}, {"solver", []string{"tight", "direct", "observed"}}},
	}[r.IntN(3)]
	optional := []axis{{"bits", []string{"4", "8"}}, {"seed", []string{"1", "2", "3"}}, {"fit", []string{"consistent", "distance"}},
		{"lambda", []string{"1", "2", "3"}}, {"gaps", []string{"0", "1"}}, {"gap_ms", []string{"1", "2"}},
		{"selection", []string{"largest", "random"}}, {"model", []string{"analysis", "synthesis"}}}
	for _, i := range r.Perm(len(optional))[:2+r.IntN(4)] {
		grid = append(grid, optional[i])
	}
	return append(grid, domains...)
}

// expand lists every point of the grid.
func expand(grid []axis) []map[string]string {
	if len(grid) == 0 {
		return []map[string]string{{}}
	}
	var points []map[string]string
	for _, v := range grid[0].values {
		for _, point := range expand(grid[1:]) {
			point[grid[0].name], points = v, append(points, point)
		}
	}
	return points
}

func settingAt(point map[string]string) experiments.Setting {
	var text string
	for name, v := range point {
		text += " " + name + "=" + v
	}
	if v, ok := point["bits"]; ok {
		text = strings.Replace(text, "bits="+v, "bT="+v+" bTF="+v, 1)
	}
	return must(experiments.ParseSetting(text))
}

func TestMeansAreThoseOfThePlainGrid(t *testing.T) {
	r := rand.New(rand.NewPCG(12, 12))
	for range 30 {
		grid, signals := randomGrid(r), []string{"builtin:pluck", "builtin:bell"}[:1+r.IntN(2)]
		x, series := grid[0].name, grid[1].name
		text := fmt.Sprintf("signals: [%s]\nmetrics: sdr\nfigures: {name: f, kind: bar, metric: sdr, x: %s, series: %s, size: [60, 60]}\ngrid:\n", strings.Join(signals, ", "), x, series)
		for _, a := range grid {
			text += fmt.Sprintf("  %s: [%s]\n", a.name, strings.Join(a.values, ", "))
		}
		p := must(study.NewPlan(must(config.Parse("grid.yaml", []byte(text))), "", func(string) {}))
		stored := journal.Contents{Done: map[string]journal.Record{}}
		for i := range p.Len() {
			signal, v := p.Case(i)
			stored.Done[p.Key(i)] = journal.Record{Metrics: []string{"sdr"}, Measures: map[string]journal.Float{"sdr": journal.Float(madeUp(signal.Spec, v.Setting))}}
		}
		dir := t.TempDir()
		table := must(Folder{Plan: p, Stored: stored}.Publication()).Table
		// A whole grid is balanced, though an axis may affect only some cases of a mean.
		unbalanced := func(warning string) bool { return !strings.Contains(warning, "has no effect on some of the cases") }
		if out := must(p.Config.Request().Write(dir, table, true)); slices.ContainsFunc(out.Warnings, unbalanced) {
			t.Fatalf("%s%q", text, out.Warnings)
		}
		rows := must(csv.NewReader(strings.NewReader(string(must(os.ReadFile(filepath.Join(dir, "figures", "f.csv")))))).ReadAll())
		for _, row := range rows[1:] {
			cell := func(name string) string { return row[slices.Index(rows[0], name)] }
			var scores []float64
			seeds := map[string]bool{}
			for _, point := range expand(grid) {
				// An empty cell is a parameter without effect, so any value of it will do.
				if slices.ContainsFunc([]string{x, series}, func(name string) bool { return cell(name) != "" && cell(name) != point[name] }) {
					continue
				}
				s := settingAt(point)
				if strings.Contains(s.String(), "seed=") {
					seeds[point["seed"]] = true
				}
				for _, signal := range signals {
					scores = append(scores, madeUp(signal, s))
				}
			}
			n := len(signals)
			if n == 1 {
				n = max(1, len(seeds))
			}
			if got, want := must(strconv.ParseFloat(cell("sdr_mean"), 64)), stat.Mean(scores, nil); math.Abs(got-want) > 1e-9 || cell("n") != strconv.Itoa(n) {
				t.Fatalf("%s%q has %q, want the mean %g and n = %d", text, rows[0], row, want, n)
			}
		}
	}
}
