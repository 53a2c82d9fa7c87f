package data

import (
	"fmt"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

// saveStereo writes one second at 100 Hz, left = f(i) and right = g(i).
func saveStereo(t *testing.T, path string, f, g func(i float64) float64) Source {
	t.Helper()
	if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
		t.Fatal(err)
	}
	file, err := os.Create(path)
	if err != nil {
		t.Fatal(err)
	}
	w, err := NewWriter(file, 100, 2, Float64)
	for i := 0.0; i < 100 && err == nil; i++ {
		err = w.Write([]float64{f(i), g(i)})
	}
	if err != nil || w.Close() != nil || file.Close() != nil {
		t.Fatal("writing ", path, err)
	}
	return Source{Spec: path}
}

func rising(i float64) float64 { return i / 128 }
func nothing(float64) float64  { return 0 }

func TestResolveFindsAndNames(t *testing.T) {
	dir := t.TempDir()
	for _, name := range []string{"a/take 1.WAV", "a/flöte.dat", "a/._take 1.WAV", "a/b/take 1.WAV", "[x].wav"} {
		saveStereo(t, filepath.Join(dir, name), rising, rising)
	}
	if err := os.WriteFile(filepath.Join(dir, "a/notes.txt"), []byte("not audio at all"), 0o666); err != nil {
		t.Fatal(err)
	}
	for specs, want := range map[string]string{
		"a":                        "[flöte take 1]",
		"a/*.wav|a/take 1.WAV":     "[take 1]",
		"a/**":                     "[b/take 1 flöte take 1]",
		"a/**|[x].wav":             "[a/b/take 1 a/flöte a/take 1 [x]]",
		"sqam:a08|sqam-full:a08|a": "[a08_violin sqam-full:a08_violin flöte take 1]",
		"[x].wav":                  "[[x]]",
		"sqam:a08|builtin:pluck":   "[a08_violin builtin:pluck]",
		"*.flac":                   "no audio file matches",
		"builtin:tuba":             "pluck",
		"missing.wav":              "no file or folder",
	} {
		sources, err := Resolve(strings.Split(specs, "|"), dir)
		if got := fmt.Sprint(namesOf(sources), err); !strings.Contains(got, want) {
			t.Errorf("%s gives %s, want %s", specs, got, want)
		}
	}
}

func namesOf(sources []Source) (names []string) {
	for _, s := range sources {
		names = append(names, s.Name)
	}
	return names
}

func TestFilesAreNamedInOneForm(t *testing.T) {
	for paths, want := range map[string]string{
		"/m/set/Take.wav|/m/set/take.wav|/m/set/TAKE.WAV":     "Take|take (2)|TAKE (3)",
		"/m/ab/x.wav|/m/a/x.wav|/m/a/y.wav":                   "ab/x|a/x|a/y",
		"/a/x.wav|/b/x.wav":                                   "a/x|b/x",
		"/m/a/x.wav|/m/a/x.flac|/m/b/y.wav":                   "a/x.wav|a/x.flac|b/y.wav",
		"/m/Set/take.wav|/m/set/take.wav":                     "take|take (2)",
		"/m/a/Take.wav|/m/a/take.wav|/m/b/take.wav":           "a/Take|a/take (2)|b/take",
		"/m/set/Take.wav|/m/set/take.wav|/m/set/take (2).wav": "Take|take (3)|take (2)",
		"/m/set/Take.wav|/m/set/take.flac":                    "Take.wav|take.flac",
		"/m/set/a\xfe.wav|/m/set/a\xff.wav":                   "a\uFFFD|a\uFFFD (2)",
	} {
		var sources []Source
		for path := range strings.SplitSeq(paths, "|") {
			sources = append(sources, Source{Spec: path})
		}
		nameSources(sources)
		if got := strings.Join(namesOf(sources), "|"); got != want {
			t.Errorf("%s are named %s, want %s", paths, got, want)
		}
	}
}

func TestLinkedFoldersAreSearchedOnce(t *testing.T) {
	dir := t.TempDir()
	for _, name := range []string{"study/data/own.wav", "study/data/z/own.wav", "study/outside.wav", "disk/corpus/a.wav", "disk/corpus/deep/b.wav", "disk/other.wav", "more/c.wav"} {
		put(t, filepath.Join(dir, name), nil)
	}
	for link, target := range map[string]string{
		"study/data/corpus": "disk/corpus", "study/data/same": "disk/corpus", "study/data/alias": "study/data/z",
		"disk/corpus/more": "more", "more/back": "disk/corpus", "more/study": "study", "disk/corpus/up": "disk",
		"study/data/self": "study/data", "study/data/up": "study", "study/data/broken": "nowhere", "study/data/cycle": "study/data/cycle",
	} {
		if err := os.Symlink(filepath.Join(dir, target), filepath.Join(dir, link)); err != nil {
			t.Skip("cannot make links: ", err)
		}
	}
	for spec, want := range map[string]string{
		"data/**":          "[corpus/a corpus/deep/b corpus/more/c own z/own]",
		"data/**/*.wav":    "[corpus/a corpus/deep/b corpus/more/c own z/own]",
		"data/**/**/b.wav": "[b]",
		"data/**/deep":     "[b]",
	} {
		sources, err := Resolve([]string{spec}, filepath.Join(dir, "study"))
		if got := fmt.Sprint(namesOf(sources)); err != nil || got != want {
			t.Errorf("%s gives %s and %v, want %s", spec, got, err, want)
		}
	}
}

func TestExcerpts(t *testing.T) {
	source := saveStereo(t, filepath.Join(t.TempDir(), "x.wav"), rising, nothing)
	for e, want := range map[Excerpt][]float64{
		{Start: 0.02, Duration: 0.03, Channel: 1}: {2.0 / 128, 3.0 / 128, 4.0 / 128},
		{Start: 0.98}: {98.0 / 256, 99.0 / 256},
		{Start: 0.02, Duration: 0.03, Normalize: true}: {0.5, 0.75, 1},
	} {
		if s, _, err := source.Load("", e); !slices.Equal(s.Samples, want) || s.Rate != 100 {
			t.Errorf("%+v gives %v, %v", e, s.Samples, err)
		}
	}
	if s, _, _ := source.Load("", Excerpt{Start: 0.5, Fade: 10, Channel: 1}); s.Samples[0] > 1e-20 || s.Samples[49] > 1e-20 || s.Samples[10] != 60.0/128 {
		t.Errorf("the fade gives %v", s.Samples)
	}
	for e, want := range map[Excerpt]string{{Channel: 2}: "silent", {Channel: 3}: "channel 3", {Duration: 2}: "excerpt", {Fade: 60}: "fade"} {
		if _, _, err := source.Load("", e); err == nil || !strings.Contains(err.Error(), want) || !strings.Contains(err.Error(), "x.wav") {
			t.Errorf("%+v: %v, want the file and %q", e, err, want)
		}
	}
	opposed := saveStereo(t, source.Spec, rising, func(i float64) float64 { return -rising(i) })
	if _, _, err := opposed.Load("", Excerpt{}); err == nil || !strings.Contains(err.Error(), "cancel") {
		t.Errorf("channels that cancel: %v", err)
	}
}

func TestWrittenAudioReadsBack(t *testing.T) {
	// An odd count needs a pad byte in 24 bits; 1.5 must saturate, not wrap.
	x := []float64{0.5, -0.123456789, 1.5}
	for e, want := range map[Encoding][]float64{
		Float64: x, Float32: {0.5, float64(float32(x[1])), 1.5},
		PCM16: {0.5, math.Round(x[1]*(1<<15)) / (1 << 15), 1 - 1.0/(1<<15)},
		PCM24: {0.5, math.Round(x[1]*(1<<23)) / (1 << 23), 1 - 1.0/(1<<23)},
	} {
		path := filepath.Join(t.TempDir(), "x.wav")
		wav, err := EncodeWAV(x, 8000, e)
		if err != nil || len(wav)%2 != 0 || os.WriteFile(path, wav, 0o666) != nil {
			t.Fatal(err, len(wav))
		}
		if s, warnings, err := (Source{Spec: path}).Load("", Excerpt{}); !slices.Equal(s.Samples, want) || warnings != nil {
			t.Errorf("encoding %d reads back as %v, %v, %v", e, s.Samples, warnings, err)
		}
	}
}
