package cli

import (
	"fmt"
	"io/fs"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"audiorecon/data"
	"audiorecon/harness/internal/listening"
	"audiorecon/harness/internal/study"
)

// wantCells checks numbers of the row in which some column has a value.
func wantCells(t *testing.T, columns map[string][]string, key, value string, tolerance float64, want map[string]float64) {
	t.Helper()
	i := slices.Index(columns[key], value)
	if i < 0 {
		t.Fatalf("no row has %s = %s: %q", key, value, columns[key])
	}
	for name, x := range want {
		if got := numbers(t, columns[name][i:i+1])[0]; !(math.Abs(got-x) <= tolerance) {
			t.Errorf("%s of %s is %g, want %g", name, value, got, x)
		}
	}
}

// The ratings are those of Stahl, Windtner and Sontacchi, IEEE Access 12, 2024.
func TestPublishedRatings(t *testing.T) {
	file := filepath.Join("..", "..", "..", "shared", "listening", "ratings.csv")
	if _, err := os.Stat(file); err != nil {
		t.Skip("it needs the published ratings in ../shared/listening, which are not part of the project")
	}
	dir := t.TempDir()
	wantText(t, succeed(t, "ratings", file, "--out", dir, "--against", "Proposed 5.51"), "dropped 2 of 21 listeners",
		"listener 6 (from line 362), who rated the hidden reference below 90 in 5 of 8", "listener 17 (from line 1154), who rated the hidden reference below 90 in 2 of 8")
	if n := len(table(t, dir, "ratings-by-listener.csv")["mushra"]); n != 1368 {
		t.Errorf("%d ratings are kept", n)
	}
	for method, want := range map[string][2]float64{
		"reference": {99.072, 100}, "AudioDec": {66.711, 77}, "Proposed 5.51": {60.441, 62}, "Proposed 1.38": {54.276, 55},
		"Proposed 5.51 16kHz": {48.645, 48}, "Proposed 1.38 16kHz": {47.303, 49}, "Lyra 6": {45.546, 47}, "Lyra 3": {29.645, 29}, "Anchor": {19.421, 15.5},
	} {
		for _, name := range []string{"ratings-by-method.csv", "figures/box_mushra.csv"} {
			wantCells(t, table(t, dir, name), "method", method, 5e-4, map[string]float64{"mushra_mean": want[0], "median": want[1]})
		}
	}
	for _, name := range []string{"ratings-by-method.csv", "summary.csv", "tables/means.csv"} {
		wantCells(t, table(t, dir, name), "method", "AudioDec", 1e-3, map[string]float64{"mushra_ci_high": 66.711 + 7.547})
	}
	wantCells(t, table(t, dir, "ratings-paired-tests.csv"), "against.method", "Proposed 5.51", 5e-4, map[string]float64{"pairs": 19, "t": 2.512})
	wantCells(t, table(t, dir, "tables/differences.csv"), "method", "AudioDec", 5e-5, map[string]float64{"pairs": 19, "p_t": 0.0218})
}

const (
	ratingsHeader       = "session_test_id,name,session_uuid,trial_id,rating_stimulus,rating_score,rating_time,rating_comment\n"
	questionnaireAnswer = "typed-by-a-listener"
)

func wantNoQuestionnaireAnswer(t *testing.T, dir string) {
	t.Helper()
	check(t, filepath.WalkDir(dir, func(path string, entry fs.DirEntry, err error) error {
		if err == nil && !entry.IsDir() && strings.Contains(read(t, path), questionnaireAnswer) {
			t.Errorf("%s has an answer to the questionnaire", path)
		}
		return err
	}))
}

func TestRatingsWithoutAStudy(t *testing.T) {
	text := ratingsHeader
	for listener := range 3 {
		for trial := range 2 {
			for condition, score := range map[string]int{"reference": 100, "=<b>&ž": 60 + 10*listener + 2*trial, "B": 50} {
				text += fmt.Sprintf("demo,%s,L%d,t%d,%s,%d,900,\n", questionnaireAnswer, listener, trial, condition, score)
			}
		}
	}
	home := t.TempDir()
	file := write(t, filepath.Join(home, "results.csv"), text)
	dir := filepath.Join(home, "out")
	expect(t, 0, "kept 3 of 3 listeners", "ratings", file, "--out", dir)
	// The listeners' means are 61, 71 and 81, and Student's quantile for 2 degrees of freedom is 4.302653.
	wantCells(t, table(t, dir, "ratings-by-method.csv"), "method", "'=<b>&ž", 1e-5, map[string]float64{
		"listeners": 3, "ratings": 6, "mushra_mean": 71, "mushra_ci_high": 71 + 43.02653/math.Sqrt(3), "q1": 62, "median": 71, "q3": 80})
	wantCells(t, table(t, dir, "ratings-paired-tests.csv"), "against.method", "B", 1e-9, map[string]float64{"difference_mean": 21, "t": 2.1 * math.Sqrt(3)})
	wantCells(t, table(t, dir, "figures/box_mushra.csv"), "method", "'=<b>&ž", 1e-9, map[string]float64{"notch_high": 71 + 1.57*18/math.Sqrt(6)})
	wantText(t, read(t, dir, "report.html"), "=&lt;b&gt;&amp;ž", "intervals over listeners; n = 3 listeners, 2 signals")
	wantNoQuestionnaireAnswer(t, dir)
	expect(t, 2, "the output would replace", "ratings", file, "--out", home)
	expect(t, 2, `no condition is named "C"`, "ratings", file, "--out", dir, "--against", "C")
}

const ratedStudy = `
signals: [a.wav, b.wav]
metrics: [sdr]
parameters: {length: 256, iterations: 20}
grid: {clip_sdr: [5, 10]}
methods:
  Degraded: {solver: observed}
  Mine: {model: analysis}
listening: {ratings: mushra.csv}
tables:
  - {name: gain, metric: mushra, rows: method, against: {method: Degraded}}
  - {name: one, metric: mushra, rows: [method, listener], filter: {listener: L1}}
  - {name: sdr, metric: sdr, rows: method}
`

// rateStudy writes a key with a trial for each degraded signal. It returns the ratings of
// three listeners, which grow with the SDR, and of a fourth who misses the hidden reference.
func rateStudy(t *testing.T, dir string) string {
	p, err := study.Open(dir)
	check(t, err)
	sdr := numbers(t, table(t, dir, "results.csv")["sdr"])
	key := listening.Key{TestID: "test1"}
	text := ratingsHeader
	for n, cases := range p.GroupByObservation(p.All()) {
		trial := listening.Trial{ID: fmt.Sprint("t", n), Observation: p.ObservationID(cases[0])}
		rate := func(c listening.Condition, scores ...float64) {
			trial.Conditions = append(trial.Conditions, c)
			for listener, score := range scores {
				text += fmt.Sprintf("test1,%s,L%d,%s,%s,%g,900,\n", questionnaireAnswer, listener, trial.ID, c.Name, score)
			}
		}
		rate(listening.Condition{Name: listening.ReferenceName, Role: listening.HiddenReference}, 100, 97, 94, 50)
		for _, i := range cases {
			c := listening.Condition{Name: fmt.Sprint("c", i), Role: listening.StudyCase, Method: p.Variant(i).Method.Name, Case: p.Key(i)}
			rate(c, sdr[i], 2*sdr[i], 3*sdr[i], 0)
		}
		key.Trials = append(key.Trials, trial)
	}
	check(t, key.Write(dir))
	return text
}

func TestRatingsOfAStudy(t *testing.T) {
	home := t.TempDir()
	writeAudio(t, filepath.Join(home, "a.wav"), 16000, data.PCM16, builtin(t, "pluck")[:3000])
	writeAudio(t, filepath.Join(home, "b.wav"), 16000, data.PCM16, builtin(t, "reed")[:3000])
	config := write(t, filepath.Join(home, "study.yaml"), ratedStudy)
	dir := filepath.Join(home, "out")
	expect(t, 0, "mushra.csv does not exist, so it gives no ratings yet", "run", config, "--out", dir, "--no-plots")
	file := write(t, filepath.Join(home, "mushra.csv"), rateStudy(t, dir))
	output := succeed(t, "run", config, "--out", dir)
	wantText(t, output, "0 to run", "Dropped listener L3 (from line 5), who rated the hidden reference below 90 in 4 of 4 trials")
	if strings.Contains(output, "warning") {
		t.Error(output)
	}
	cases := table(t, dir, "results.csv")
	for i, sdr := range numbers(t, cases["sdr"][:8]) {
		if got := numbers(t, cases["mushra"])[i]; math.Abs(got-2*sdr) > 1e-9 {
			t.Errorf("case %d has the SDR %g and the rating %g", i, sdr, got)
		}
	}
	wantCells(t, table(t, dir, "summary.csv"), "method", "hidden reference", 1e-5, map[string]float64{"mushra_mean": 97, "mushra_ci_low": 97 - 3*4.302653/math.Sqrt(3)})
	wantCells(t, table(t, dir, "tables/one.csv"), "method", "hidden reference", 0, map[string]float64{"n": 1, "mushra_mean": 97})
	// The listeners' differences are as 1 : 2 : 3, so t is 2√3 with 2 degrees of freedom.
	wantCells(t, table(t, dir, "tables/gain.csv"), "method", "Mine", 1e-9, map[string]float64{"pairs": 3, "p_t": 1 - math.Sqrt(12.0/14)})
	wantCells(t, table(t, dir, "figures/correlation_mushra_sdr.csv"), "method", "Mine", 1e-9, map[string]float64{"cases": 8, "spearman": 1})
	if note := read(t, dir, "tables/sdr.md"); strings.Contains(note, "reference") || !strings.Contains(note, "over signals; n = 2 signals") {
		t.Errorf("the ratings change a table of SDR: %s", note)
	}
	wantNoQuestionnaireAnswer(t, dir)

	expect(t, 2, "the ratings are of another test", "run", config, "--out", filepath.Join(home, "other"))
	expect(t, 0, "left out 12 ratings, because the study no longer has the method with the settings", "run", config, "--out", dir, "--no-plots", "iterations=21")
	expect(t, 0, "left out 18 ratings, because the study no longer has the degraded signal", "run", config, "--out", dir, "--no-plots", "clip_sdr=5")
	succeed(t, "run", write(t, config, strings.Replace(ratedStudy, "Mine:", "Ours:", 1)), "--out", dir, "--no-plots")

	check(t, os.Remove(file)) // the manifest has the ratings
	joined := filepath.Join(home, "joined")
	succeed(t, "plot", dir, "--out", joined, "--figures", write(t, filepath.Join(home, "f.yaml"), "figures: {kind: box, metric: mushra, x: study}"))
	wantCells(t, table(t, joined, "ratings-by-method.csv"), "method", "Ours", 0, map[string]float64{"listeners": 3, "ratings": 12})
}
