package cli

import (
	"fmt"
	"maps"
	"math"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"audiorecon/data"
	"audiorecon/internal/testkit"
)

// ablate runs one of the configs that each show a way off the paper's grid.
func ablate(t *testing.T, name string, more ...string) (dir, output string) {
	dir = t.TempDir()
	return dir, succeed(t, append([]string{"run", "testdata/ablations/" + name + ".yaml", "--out", dir}, more...)...)
}

// drawnText returns the words in a figure.
func drawnText(t *testing.T, dir, name string) string {
	return strings.Join(strings.Fields(regexp.MustCompile(`<[^>]*>`).ReplaceAllString(read(t, dir, "figures", name+".svg"), " ")), " ")
}

func TestNeighbouringHopsScoreAlike(t *testing.T) {
	for _, signal := range []string{"builtin:bowed", "sqam:a08"} {
		if strings.HasPrefix(signal, "sqam") {
			testkit.Published(t)
		}
		dir, output := ablate(t, "padding", "signals="+signal, "--no-plots")
		if sdr := numbers(t, table(t, dir, "results.csv")["sdr"]); math.Abs(sdr[0]-sdr[1]) > 1.5 || strings.Contains(output, "warning") {
			t.Errorf("%s: %v dB\n%s", signal, sdr, output)
		}
	}
}

func TestEverySeriesStandsAtTheValuesOfItsGrid(t *testing.T) {
	dir, _ := ablate(t, "shifted", "signals=builtin:bell,builtin:pluck", "excerpt.duration=0.1")
	drawn := map[string]int{}
	for _, mark := range regexp.MustCompile(`\\addplot[^;]*;`).FindAllString(read(t, dir, "figures", "steps.tex"), -1) {
		for _, point := range regexp.MustCompile(`\(([^,]*),`).FindAllStringSubmatch(mark, -1) {
			drawn[point[1]]++
		}
	}
	const each = 4 * 3 // four series, each with a point and the two ends of its whisker
	if want := (map[string]int{"0": each, "3": each, "10": each, "30": each, "100": each, "300": each, "1000": each}); !maps.Equal(drawn, want) {
		t.Errorf("marks at %v, want %v", drawn, want)
	}
}

func TestMuchPaddingIsWarnedOf(t *testing.T) {
	_, output := ablate(t, "padding", "signals=builtin:bell", "length=32768", "hop=half", "--dry-run")
	wantText(t, output, "padding adds over a tenth", "49 %")
}

func TestAStudyWithoutDamageIsWarnedOf(t *testing.T) {
	config := write(t, filepath.Join(t.TempDir(), "c.yaml"), "signals: builtin:bell\ngrid: {length: [20ms, 40ms]}")
	wantText(t, succeed(t, "run", config, "--dry-run"), "no case is degraded")
	if output := succeed(t, "run", config, "--dry-run", "pT=0.5,1"); strings.Contains(output, "warning") {
		t.Error(output)
	}
}

func TestACaseWithoutDrawsWeighsAsMuchAsItsSeeds(t *testing.T) {
	dir, output := ablate(t, "seeds")
	wantText(t, output, "averages over pT")
	sdr, drawn := numbers(t, table(t, dir, "results.csv")["sdr"]), table(t, dir, "figures/mean_sdr.csv")
	want := 0.0
	for i, pT := range table(t, dir, "results.csv")["pT"] {
		want += sdr[i] / map[string]float64{"0.5": 16, "1": 2}[pT]
	}
	if got := numbers(t, drawn["sdr_mean"])[0]; math.Abs(got-want) > 1e-9 || math.Abs(got-27.5) > 0.2 || drawn["n"][0] != "8" {
		t.Errorf("%v, want %g", drawn, want)
	}
}

func TestAnUnbalancedFigureIsWarnedOfBeforeSolving(t *testing.T) {
	const warning = "different settings of iterations (0 and 300 in one, 300 in another); filter on iterations"
	_, early := ablate(t, "unbalanced", "--dry-run")
	dir, output := ablate(t, "unbalanced", "signals=builtin:pluck")
	for _, text := range []string{early, output, drawnText(t, dir, "gaps")} {
		wantText(t, text, warning)
	}
	if strings.Count(output, warning) != 1 {
		t.Errorf("the warning is not given once:\n%s", output)
	}
}

func TestHopsInWordsAreTwoSeries(t *testing.T) {
	dir, output := ablate(t, "overlap", "iterations=3")
	if hops := slices.Compact(table(t, dir, "figures/windows.csv")["hop"]); strings.Join(hops, " ") != strings.TrimSpace(strings.Repeat("half quarter ", 3)) {
		t.Error(hops)
	}
	if text := drawnText(t, dir, "windows"); strings.Contains(text, "…") || strings.Contains(output, "warning") || strings.Contains(output, "averages") {
		t.Errorf("%s\n%s", text, output)
	}
	for hop, want := range map[string]string{"quarter": "[1024 2048 2800 4096]", "512": "[1024 2048]"} {
		succeed(t, "run", "testdata/ablations/overlap.yaml", "--out", dir, "iterations=3",
			"figures={name: f, kind: line, metric: sdr, x: length, filter: {clip_sdr: 3, hop: "+hop+"}}")
		if got := fmt.Sprint(table(t, dir, "figures/f.csv")["length"]); got != want {
			t.Errorf("hop %s matches the lengths %s", hop, got)
		}
	}
}

func TestWindowsInMillisecondsOverTwoRates(t *testing.T) {
	home := t.TempDir()
	for _, rate := range []int{16000, 48000} {
		writeAudio(t, filepath.Join(home, fmt.Sprint(rate, ".wav")), rate, data.PCM16, builtin(t, "reed")[:rate/2])
	}
	output := succeed(t, "run", "--out", home, write(t, filepath.Join(home, "windows.yaml"), `
signals: [16000.wav, 48000.wav]
metrics: [sdr]
parameters: {clip_sdr: 10, iterations: 2, channels: fast}
grid: {length: {from: 20ms, to: 100ms, step: 20ms}, overlap: [50%, 75%, 87.5%]}
figures: [{name: f, kind: line, metric: sdr, x: length, series: overlap}]`))
	drawn, results := table(t, home, "figures/f.csv"), table(t, home, "results.csv")
	if got := fmt.Sprint(drawn["length_ms"][:5], slices.Compact(drawn["overlap"]), slices.Compact(drawn["n"]),
		results["rate"][29], " ", results["length"][29], " ", results["hop"][29]); got != "[20 40 60 80 100] [0.5 0.75 0.875] [2]48000 4800 600" {
		t.Error(got)
	}
	if strings.Contains(output, "warning") || strings.Contains(output, "note") {
		t.Error(output)
	}
}

func TestADryRunNamesWhatCannotBeDrawnAndWhatIsCostly(t *testing.T) {
	run, home := tinyStudy(t)
	wantText(t, succeed(t, "run", run("")[1], "--out", home, "--dry-run", "length=256,2206", "iterations=300",
		"figures=[{name: a, kind: line, x: pT, metric: delta_sdr_clipped}, {name: b, kind: line, x: pTF, xscale: log, metric: sdr}]",
		"tables={name: c, filter: {pT: 0.9}, metric: sdr}"),
		"figure a cannot be drawn: no case that matches it has delta_sdr_clipped", "figure b cannot be drawn", "table c cannot be written",
		"Estimated time", "Peak memory", "Costly: length 2206, hop 1103, channels 2206", "`channels: fast`")
}

// Like format1, this fixture must never be regenerated.
func TestOnlyWronglyPaddedCasesAreSolvedAgain(t *testing.T) {
	dir := t.TempDir()
	check(t, os.CopyFS(dir, os.DirFS("testdata/format1-padding")))
	then := table(t, dir, "results.csv")["sdr"]
	wantText(t, succeed(t, "plot", dir), "in 1 case, their hop does not divide channels")
	if got := table(t, dir, "results.csv")["sdr"]; !slices.Equal(got, then) {
		t.Errorf("the stored results %v open as %v", then, got)
	}
	wantText(t, succeed(t, "run", filepath.Join(dir, "study.yaml"), "--out", dir, "--no-plots"), "1 stored, 1 to run", "1 case to solve again: their hop does not divide")
	if got := table(t, dir, "results.csv")["sdr"]; got[0] != then[0] || got[1] == then[1] {
		t.Errorf("%v became %v", then, got)
	}
}
