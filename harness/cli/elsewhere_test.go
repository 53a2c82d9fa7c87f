package cli

import (
	"encoding/json"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"audiorecon/data"
	"audiorecon/harness/internal/study"
	"audiorecon/internal/mat"
)

// An outsideStudy has three inputs, which are exported to in/. Its method Outside reads theirs/.
type outsideStudy struct {
	*testing.T
	home, config, out string
	ids               []string
}

func newOutsideStudy(t *testing.T, more string) outsideStudy {
	_, home := tinyStudy(t)
	s := outsideStudy{T: t, home: home, out: filepath.Join(home, "out")}
	s.config = write(t, filepath.Join(home, "outside.yaml"), "signals: [a.wav]\ngrid: {clip: [0.2, 0.4, 0.6]}\n"+
		"methods: {Degraded: {solver: observed}, Outside: {outputs: theirs}}\n"+more)
	expect(t, 0, "(3, as WAV and MAT)", "export", "cases", s.config, "--out", filepath.Join(home, "in"))
	s.ids = table(t, home, "in", "cases.csv")["id"]
	return s
}

func (s outsideStudy) run(more ...string) []string {
	return append([]string{"run", s.config, "--no-plots", "--out", s.out}, more...)
}

func (s outsideStudy) observed(n int) []float64 {
	return readVariable(s.T, filepath.Join(s.home, "in", s.ids[n]+".mat"), "observed").Values
}

func (s outsideStudy) path(name string) string { return filepath.Join(s.home, "theirs", name) }

func (s outsideStudy) saveWAV(n int, x []float64) {
	writeAudio(s.T, s.path(s.ids[n]+".wav"), 16000, data.Float64, x)
}

func (s outsideStudy) saveAll() {
	for n := range s.ids {
		s.saveWAV(n, s.observed(n))
	}
}

func readVariable(t testing.TB, path, name string) mat.Array {
	t.Helper()
	array, err := mat.Find([]byte(read(t, path)), name, 1<<30)
	check(t, err)
	return array
}

func writeMAT(t testing.TB, path string, variables map[string]mat.Value) {
	t.Helper()
	var list []mat.Variable
	for name, value := range variables {
		list = append(list, mat.Variable{Name: name, Value: value})
	}
	write(t, path, string(must(mat.Encode(list...))))
}

func TestExportWritesEachInputOnce(t *testing.T) {
	_, home := tinyStudy(t)
	config := write(t, filepath.Join(home, "e.yaml"), "signals: [a.wav]\nmethods: {A: {}, B: {solver: general}, C: {outputs: theirs}}\n"+
		"grid: [{gaps: 2, seed: [0, 1]}, {pT: 0, pTF: 0.2, length: 256}, {pT: 1}]")
	dir := filepath.Join(home, "in")
	wantText(t, succeed(t, "export", "cases", config, "--out", dir), "4/4 inputs", "leaves 1 input equal to the original")
	list := table(t, dir, "cases.csv")
	for column, want := range map[string]string{"signal": "a,a,a,a", "gaps": "2,2,,0", "gap_ms": "20,20,,", "seed": "0,1,,", "length": ",,256,", "solver": "", "clip": ""} {
		if got := strings.Join(list[column], ","); got != want {
			t.Errorf("the column %s is %q, want %q", column, got, want)
		}
	}
	if files := must(os.ReadDir(dir)); len(files) != 9 {
		t.Errorf("the folder has %v", files)
	}
	inspected := filepath.Join(home, "inspected")
	for n, overrides := range map[int]string{1: "grid: {gaps: 2, seed: 1}", 2: "grid: {pT: 0, pTF: 0.2, length: 256}"} {
		succeed(t, "inspect", write(t, filepath.Join(home, "one.yaml"), "signals: [a.wav]\nmetrics: sdr\nparameters: {solver: observed}\n"+overrides), "--out", inspected)
		id := list["id"][n]
		if read(t, dir, id+".mat") != read(t, inspected, "case.mat") || read(t, dir, id+".wav") != read(t, inspected, "observed.wav") {
			t.Errorf("%s differs from what a method gets", id)
		}
		wantText(t, strings.ReplaceAll(read(t, dir, id+".mat"), "\x00", ""), id)
	}
	expect(t, 2, "is for the outputs of method C", "export", "cases", config, "--out", filepath.Join(home, "theirs"))
	expect(t, 2, "needs --out", "export", "cases", config)
	expect(t, 2, "export is followed by cases", "export", config, "--out", dir)
}

func TestOutputsAreScoredAsTheyArrive(t *testing.T) {
	s := newOutsideStudy(t, "metrics: sdr")
	wantText(t, succeed(t, s.run("--dry-run")...), "0 stored, 3 to run, 3 missing", "does not exist yet")
	s.saveWAV(0, s.observed(0))
	writeMAT(t, s.path(s.ids[1]+".mat"), map[string]mat.Value{"reconstructed": mat.Column(s.observed(1)...), "seconds": mat.Column(2.5)})
	for _, stray := range []string{"log.txt", "._" + s.ids[0] + ".wav", "old/x.wav", s.ids[0] + ".json", s.ids[2] + ".flac"} {
		write(t, s.path(stray), "stray")
	}
	wantText(t, succeed(t, s.run()...), "0 stored, 5 to run, 1 missing", "no output file yet for 1 case, first "+s.ids[2], "and not "+s.ids[2]+".flac")
	rows := table(t, s.out, "results.csv")
	if !slices.Equal(rows["sdr"][3:], rows["sdr"][:2]) || !slices.Equal(rows["seconds"][3:], []string{"", "2.5"}) || rows["incomplete"] == nil {
		t.Errorf("sdr %q, seconds %q, incomplete %q", rows["sdr"], rows["seconds"], rows["incomplete"])
	}
	wantText(t, expect(t, 0, "5 done, 0 failed, 1 missing", "status", s.out), "missing: method Outside has no output file yet")
	shards := succeed(t, s.run("--shard=1/2")...) + succeed(t, s.run("--shard=2/2")...)
	wantText(t, shards, "0 to run, 1 missing")

	s.saveWAV(2, s.observed(2))
	s.saveWAV(0, s.observed(1))
	check(t, os.Remove(s.path(s.ids[1]+".mat")))
	wantText(t, succeed(t, "status", s.out), "(1 new, 1 replaced, 1 gone)")
	wantText(t, succeed(t, s.run()...), "3 stored, 2 to run, 1 missing", "1 case of method Outside to score again", "1 output file of the last run cannot be found")
	rows = table(t, s.out, "results.csv")
	if !slices.Equal(rows["sdr"][3:], rows["sdr"][1:3]) || !slices.Equal(rows["clip"][3:], []string{"0.2", "0.6"}) {
		t.Errorf("sdr %q at clip %q", rows["sdr"], rows["clip"])
	}
	s.saveWAV(2, s.observed(2))
	expect(t, 0, "5 stored, 0 to run, 1 missing", s.run()...)
}

func TestAStudyWithOutputsNeedsOnlyItsOwnFolder(t *testing.T) {
	s := newOutsideStudy(t, "metrics: sdr")
	s.saveAll()
	succeed(t, s.run()...)
	before := read(t, s.out, "results.csv")
	if strings.Contains(read(t, s.out, "manifest.json"), s.path("")) {
		t.Error("the manifest has the absolute path of the outputs")
	}
	moved := filepath.Join(t.TempDir(), "moved")
	check(t, os.Rename(s.out, moved))
	check(t, os.Remove(filepath.Join(moved, "results.csv")))
	expect(t, 0, "6 done", "status", moved)
	wantText(t, succeed(t, "plot", moved), "the files were not compared")
	if read(t, moved, "results.csv") != before {
		t.Error("the results have changed")
	}
}

func TestABadOutputStopsTheRunBeforeAnySolving(t *testing.T) {
	s := newOutsideStudy(t, "metrics: sdr")
	x := s.observed(0)
	wav := s.path(s.ids[0] + ".wav")
	saveMAT := func(x []float64) {
		writeMAT(t, s.path(s.ids[0]+".mat"), map[string]mat.Value{"reconstructed": mat.Column(x...)})
	}
	for want, spoil := range map[string]func(){
		s.ids[0] + ".wav has 2999 samples, and the signal 3000": func() { s.saveWAV(0, x[1:]) },
		s.ids[0] + ".wav has 1 channels at 8000 Hz":             func() { writeAudio(t, wav, 8000, data.PCM16, x) },
		s.ids[0] + ".wav has 2 channels":                        func() { writeAudio(t, wav, 16000, data.PCM16, x, x) },
		s.ids[0] + ".mat has NaN, first at sample 2999":         func() { saveMAT(append(x[1:len(x):len(x)], math.NaN())) },
		s.ids[0] + ".mat has no variable reconstructed":         func() { writeMAT(t, s.path(s.ids[0]+".mat"), nil) },
		"a_0123456789abcdef.wav has an id that no case has":     func() { write(t, s.path("a_0123456789abcdef.wav"), "") },
		"_restored.wav is not named ID.wav":                     func() { write(t, s.path(s.ids[0]+"_restored.wav"), "") },
		"have the same id; keep one": func() {
			s.saveWAV(0, x)
			saveMAT(x)
		},
	} {
		check(t, os.RemoveAll(s.path("")))
		spoil()
		expect(t, 2, want, s.run()...)
		if study.Exists(s.out) {
			t.Fatalf("%s: the run has started", want)
		}
	}
}

func TestOverridesMayLeaveOutputsUnused(t *testing.T) {
	s := newOutsideStudy(t, "metrics: sdr")
	s.saveAll()
	check(t, os.Rename(s.path(s.ids[1]+".wav"), s.path("OTHER-NAME"+strings.ToUpper(s.ids[1][len(s.ids[1])-17:])+".WAV")))
	wantText(t, succeed(t, s.run("clip=0.4")...), "2 cases in all, 0 stored, 2 to run\n", "no case has the id of 2 files")
	write(t, s.path("a_0123456789abcdef.wav"), "")
	expect(t, 2, "an id that no case has", s.run("method=Outside")...)
	succeed(t, s.run("method=Degraded")...)
}

func TestOutputsWorkAsAProgramsResultsDo(t *testing.T) {
	s := newOutsideStudy(t, "audio: all\nmetrics: [sdr, {name: size, command: "+fakeCommand("none")+"}]")
	inverted := s.observed(0)
	for i := range inverted {
		inverted[i] *= -1
	}
	s.saveWAV(0, inverted)
	wantText(t, succeed(t, s.run()...), "method Outside: the result has the opposite polarity")
	rows := table(t, s.out, "results.csv")
	if rows["size"][3] != rows["size"][0] || read(t, s.out, rows["audio"][3]) != string(must(data.EncodeWAV(inverted, 16000, data.Float32))) {
		t.Errorf("size %q, audio %q", rows["size"], rows["audio"])
	}
	var label struct {
		ID, Signal, Method string
		Parameters         struct{ Clip float64 }
	}
	inspect := []string{"inspect", s.config, "method=Outside", "--out", filepath.Join(s.home, "case")}
	wantText(t, succeed(t, append(inspect, "clip=0.2")...), "size", "opposite polarity")
	check(t, json.Unmarshal([]byte(read(t, s.home, "last-case.json")), &label))
	if label.ID != s.ids[0] || label.Signal != "a" || label.Method != "Outside" || label.Parameters.Clip != 0.2 {
		t.Errorf("the metric was told %+v", label)
	}
	expect(t, 1, "has no file "+s.ids[1], append(inspect, "clip=0.4")...)
}

func TestASubmittedTaskRefusesAnOutputThatChangedInTheQueue(t *testing.T) {
	s := newOutsideStudy(t, "metrics: sdr")
	s.saveAll()
	p := must(new(app).plan([]string{s.config}))
	check(t, p.FindOutputs(t.Context(), s.out, 1, func(string) {}))
	path, save, err := study.Submission{Manifest: p.Manifest, Tasks: 1, Cases: p.All()}.Encode(s.out)
	check(t, err)
	check(t, save())
	s.saveWAV(0, s.observed(1))
	expect(t, 1, s.ids[0]+".wav has changed or gone", "task", path, "1")
	expect(t, 0, "5 stored, 1 to run", s.run()...)
}
