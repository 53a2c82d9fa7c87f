package data

import (
	"errors"
	"fmt"
	"io"
	"net/http"
	"net/http/httptest"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"audiorecon/internal/testkit"
)

func TestSetsOfRecordingsResolveUnlessAFolderHasTheirName(t *testing.T) {
	dir := t.TempDir()
	for spec, want := range map[string]string{
		"voicebank":          "20 {p232_030 voicebank:p232_030}",
		"voicebank:P257_400": "1 {p257_400 voicebank:p257_400}",
		"dpai":               "8 {audio_original_example0 dpai:audio_original_example0}",
		"dpai:example3":      "1 {audio_original_example3 dpai:audio_original_example3}",
		"sqam-full:a25":      "1 {a25_harp sqam-full:a25_harp}",
	} {
		sources, err := Resolve([]string{spec}, dir)
		if err != nil || fmt.Sprint(len(sources), sources[0]) != want || !sources[0].IsFetched() {
			t.Errorf("%s gives %v, %v", spec, sources, err)
		}
	}
	if _, err := Resolve([]string{"voicebank:p232"}, dir); err == nil || !strings.Contains(err.Error(), "p232_030, p232_083") {
		t.Error(err)
	}
	saveStereo(t, filepath.Join(dir, "voicebank", "mine.wav"), rising, rising)
	if sources, err := Resolve([]string{"voicebank"}, dir); err != nil || len(sources) != 1 || sources[0].IsFetched() {
		t.Error(sources, err)
	}
}

func TestSpeechIsFetchedCheckedAndNotNormalized(t *testing.T) {
	for spec, folder := range map[string]string{"voicebank": "speech", "dpai": "spectrogram"} {
		published := filepath.Join(testkit.Published(t), "..", folder)
		if !exists(published) {
			t.Skipf("needs the folder %s beside AUDIORECON_DATA", folder)
		}
		server := httptest.NewServer(http.FileServer(http.Dir(published)))
		defer server.Close()
		dir := filepath.Join(t.TempDir(), "data")
		sources := must(Resolve([]string{spec}, dir))
		if _, _, err := sources[0].Load(dir, Excerpt{}); !errors.Is(err, ErrNotFetched) {
			t.Error(err)
		}
		if err := FetchFor(t.Context(), sources, dir, server.URL, io.Discard); err != nil {
			t.Fatal(err)
		}
		for _, source := range sources {
			s, _, err := source.Load(dir, Excerpt{Normalize: true})
			if err != nil || max(slices.Max(s.Samples), -slices.Min(s.Samples)) == 1 && spec == "voicebank" {
				t.Errorf("%s is missing or normalized: %v", source.Spec, err)
			}
		}
	}
}
