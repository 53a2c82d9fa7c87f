package cli

import (
	"path/filepath"
	"strings"
	"testing"

	"audiorecon/data"
)

// defaultFigures runs a config on two short files, and returns its folder and what the run said.
func defaultFigures(t *testing.T, config string) (dir, said string) {
	t.Helper()
	home := t.TempDir()
	for _, name := range []string{"reed", "bell"} {
		writeAudio(t, filepath.Join(home, name+".wav"), 16000, data.PCM16, builtin(t, name)[:4000])
	}
	dir = filepath.Join(home, "out")
	return dir, succeed(t, "run", write(t, filepath.Join(home, "study.yaml"), "signals: [reed.wav, bell.wav]\nmetrics: [sdr]\n"+config), "--out", dir)
}

func TestDefaultFiguresKeepSweptWindows(t *testing.T) {
	dir, said := defaultFigures(t, `parameters: {clip_sdr: 10, iterations: 5}
methods: {Input: {solver: observed}, L1: {}}
grid: {length: [8ms, 16ms, 32ms], overlap: [50%, 75%]}`)
	got := table(t, dir, "figures/line_sdr_length_ms.csv")
	if distinct(got["overlap"]) != " 0.5 0.75" || len(got["length_ms"]) != 9 || strings.Contains(said, "note") || strings.Contains(said, "warning") {
		t.Errorf("%v\n%s", got, said)
	}
}

const twoTasks = `parameters: {length: 256, iterations: 5}
methods: {Input: {solver: observed}, L1: {weights: [none, parabola]}}
grid: [{clip_sdr: [5, 10]}, {gaps: 2, gap_ms: [1, 2, 5]}]
`

func TestDefaultFiguresPartTasksAndAMethodsOwnSweep(t *testing.T) {
	dir, said := defaultFigures(t, twoTasks)
	if strings.Contains(said, "note") || strings.Contains(said, "warning") {
		t.Error(said)
	}
	for name, points := range map[string]int{"line_sdr_clip_sdr_clipping": 2, "line_delta_sdr_clipped_clip_sdr_clipping": 2, "line_sdr_gap_ms_gaps": 3, "line_sdr_missing_gap_ms_gaps": 3} {
		if got := table(t, dir, "figures", name+".csv"); distinct(got["weights"]) != " none parabola" || len(got["method"]) != 3*points {
			t.Errorf("%s: %v", name, got)
		}
	}
	wantText(t, said, "(4, as PDF")
}

func TestTablesSayWhatTheyMixAndWeigh(t *testing.T) {
	dir, said := defaultFigures(t, twoTasks+`tables:
  - {name: mixed, metric: sdr, rows: gap_ms, columns: [method, weights]}
  - {name: weighed, metric: sdr, rows: [method, weights]}
  - {name: clean, metric: sdr, rows: gap_ms, columns: [method, weights], filter: {gaps: 2}}`)
	const mixture = "gap_ms has no effect on some of the cases in one mean; filter on clip_sdr or gaps"
	wantText(t, said, "warning: table mixed: "+mixture)
	wantText(t, strings.ReplaceAll(read(t, dir, "tables/mixed.md"), `\`, ""), mixture)
	wantText(t, read(t, dir, "tables/weighed.md"), "does not affect counts once for each of its values")
	if clean := read(t, dir, "tables/clean.md"); strings.Contains(said, "table clean") || strings.Contains(clean, "affect") || strings.Contains(clean, "no effect") {
		t.Error(said, clean)
	}
}
