package mushra

import (
	"fmt"
	"math"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/stat"
	"gopkg.in/yaml.v3"

	"audiorecon/data"
	"audiorecon/harness/internal/config"
	"audiorecon/harness/internal/listening"
	"audiorecon/harness/internal/study"
	"audiorecon/harness/internal/study/publish"
	"audiorecon/harness/internal/study/solve"
	"audiorecon/harness/internal/wavfile"
)

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

const methods = `
metrics: sdr
parameters: {length: 256, iterations: 10, init: observed, tau: auto}
methods:
  Degraded: {solver: observed}
  'Smith & "Žák"': {}
  Swept: {window: [hann, blackman]}
grid: {clip_sdr: [5, 10]}
`

// design plans a study of one signal.
func design(t *testing.T, rate, samples int, text string) (p *study.Plan, d Design, warnings string, err error) {
	builtin, _, err := data.Source{Spec: "builtin:reed"}.Load("", data.Excerpt{})
	if err != nil {
		t.Fatal(err)
	}
	dir := t.TempDir()
	x := slices.Repeat(builtin.Samples[4000:], 10)[:samples]
	if err := wavfile.Write(filepath.Join(dir, "reed.wav"), x, rate); err != nil {
		t.Fatal(err)
	}
	c := must(config.Parse("test.yaml", []byte("signals: reed.wav\n"+text)))
	c.Base = dir
	p = must(study.NewPlan(c, "", func(string) {}))
	d, err = NewDesign(p, p.Examples(), func(w string) { warnings += w })
	return p, d, warnings, err
}

func TestDesigns(t *testing.T) {
	sweep := func(n int) string {
		return fmt.Sprintf("metrics: sdr\ngrid: {clip_sdr: 5, iterations: {from: 1, to: %d, step: 1}}\nexamples: {clip_sdr: 5}", n)
	}
	for _, c := range []struct {
		rate, samples int
		text, want    string
	}{
		{44100, 5000, methods + "examples: {clip_sdr: 5}", "[[0 2 4 5]] [3.5kHz 7kHz]"},
		{16000, 5000, methods + "examples: {clip_sdr: 5}", "[3.5kHz] the 7kHz anchor needs a sample rate of at least 18000 Hz"},
		{16000, 5000, methods + "examples: {method: Swept}\nlistening: {anchors: [Degraded, 3.5 kHz]}", "[[0 4 5] [1 6 7]] [3.5kHz] "},
		{16000, 5000, methods + "listening: {anchors: 7kHz}", "reed has 16000 Hz; remove it from listening.anchors"},
		{16000, 5000, methods + "listening: {anchors: Input}", `"Input" is not 3.5kHz, 7kHz, Degraded`},
		{16000, 5000, methods + "examples: {method: Degraded}\nlistening: {anchors: Swept}", "the anchor Swept has 2 cases for reed clip_sdr=5"},
		{44100, 5000, sweep(9), "[[0 1 2 3 4 5 6 7 8]]"},
		{44100, 5000, sweep(10), "has 13 conditions (10 cases, 2 low-pass anchors and the hidden reference)"},
		{8000, 96000, sweep(1), "[[0]] []"},
		{8000, 96001, sweep(1), "lasts 12.0001 s, and a trial may last 12 s; set `excerpt"},
		{44100, 4409, sweep(1), "a trial needs 0.1 s"},
		{7000, 5000, sweep(1), "webMUSHRA plays 8000 to 192000 Hz"},
	} {
		_, d, warnings, err := design(t, c.rate, c.samples, c.text)
		if got := fmt.Sprintln(d.Trials, d.lowPassNames(), warnings, err); !strings.Contains(got, c.want) {
			t.Errorf("%s\ngives %swant %s", c.text, got, c.want)
		}
	}
}

func export(t *testing.T, studyDir, out, text string) (publish.Folder, *listening.Key) {
	p, d, _, err := design(t, 16000, 8000, text)
	if err != nil {
		t.Fatal(err)
	}
	cases := slices.Sorted(slices.Values(slices.Concat(d.Trials...)))
	p.KeepAudioOf(cases)
	run := solve.Run{Plan: p, Dir: studyDir, Workers: 1, Stored: must(study.Read(studyDir)), Finished: func(int, error) {}}
	if err := run.Solve(t.Context(), p.Pending(run.Stored, cases)); err != nil {
		t.Fatal(err)
	}
	f := publish.Folder{Plan: p, Dir: studyDir, Stored: must(study.Read(studyDir))}
	id := must(d.Export(f, out, func(w string) { t.Error(w) }))
	return f, must(listening.Read(studyDir, id))
}

// readStimulus returns one of the two equal channels of a file.
func readStimulus(t *testing.T, path string) (left []float64) {
	r := must(data.Open(path))
	defer func() { _ = r.Close() }() // only read
	interleaved := make([]float64, 1<<16)
	for frame := range slices.Chunk(interleaved[:2*must(r.Read(interleaved))], 2) {
		if r.Channels != 2 || frame[0] != frame[1] {
			t.Fatalf("%s does not have two equal channels", path)
		}
		left = append(left, frame[0])
	}
	return left
}

type page struct {
	ID, Reference string
	Stimuli       map[string]string
}

// readPages returns the training page and then the trials.
func readPages(t *testing.T, text []byte) []page {
	var parsed struct{ Pages []yaml.Node }
	if err := yaml.Unmarshal(text, &parsed); err != nil {
		t.Fatal(err)
	}
	shuffled := parsed.Pages[1].Content
	if shuffled[0].Value != "random" {
		t.Error("the trials are not shuffled")
	}
	var pages []page
	for _, node := range slices.Concat(parsed.Pages[0].Content, shuffled[1:]) {
		var p page
		if err := node.Decode(&p); err != nil {
			t.Fatal(err)
		}
		pages = append(pages, p)
	}
	return pages
}

func TestTheKeySaysWhatEachFileIs(t *testing.T) {
	out := t.TempDir()
	f, key := export(t, t.TempDir(), out, methods+"examples: {signal: reed}\nlistening: {anchors: 3.5kHz}")
	text := must(os.ReadFile(ConfigPath(out, key.TestID)))
	if trap := regexp.MustCompile(`- - |[&+%#'\\?]|[^\n -~]|Smith|Degraded|reed|kHz`).Find(text); trap != nil {
		t.Errorf("the config has %q, which webMUSHRA mishandles or listeners must not see", trap)
	}
	pages := readPages(t, text)
	if len(pages) != 3 || len(key.Trials) != 3 {
		t.Fatalf("%d pages and %d trials", len(pages), len(key.Trials))
	}
	for n, trial := range key.Trials {
		if pages[n].ID != trial.ID || trial.Training != (n == 0) || len(pages[n].Stimuli) != 5 || len(trial.Conditions) != 6 {
			t.Fatalf("page %+v is not trial %+v", pages[n], trial)
		}
		cases := f.IndexObservations().Cases(trial.Observation)
		audio := must(f.ExampleAudio(cases, false))
		for _, c := range trial.Conditions {
			path := pages[n].Stimuli[c.Name]
			var want []float64
			switch c.Role {
			case listening.HiddenReference:
				path = pages[n].Reference
				want = audio[0]
			case listening.StudyCase:
				want = audio[1+slices.IndexFunc(cases, func(i int) bool { return f.Key(i) == c.Case && f.Variant(i).Method.Name == c.Method })]
			default:
				want = lowPasses[0].apply(audio[0], 16000)
			}
			if r := stat.Correlation(readStimulus(t, filepath.Join(out, path)), want, nil); !(math.Abs(r-1) < 1e-10) {
				t.Errorf("%+v has a correlation of %v with its file", c, r)
			}
		}
	}
}

func TestAnotherExportKeepsEarlierKeys(t *testing.T) {
	dir := t.TempDir()
	const chosen = methods + "examples: {clip_sdr: 5}\n"
	_, first := export(t, dir, t.TempDir(), chosen)
	_, again := export(t, dir, t.TempDir(), chosen)
	if fmt.Sprint(first) != fmt.Sprint(again) {
		t.Errorf("the same test has the keys\n%v\n%v", first, again)
	}
	for _, text := range []string{chosen + "listening: {anchors: Degraded}", strings.Replace(chosen, "iterations: 10", "iterations: 11", 1), strings.Replace(chosen, "Swept", "Renamed", 1)} {
		if _, other := export(t, dir, t.TempDir(), text); other.TestID == first.TestID {
			t.Errorf("another test has the same id:\n%s", text)
		}
	}
	if kept := must(listening.Read(dir, first.TestID)); fmt.Sprint(kept) != fmt.Sprint(first) {
		t.Error("the first key has changed")
	}
}
