package data

import (
	"errors"
	"fmt"
	"io"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync/atomic"
	"testing"
	"testing/fstest"

	"audiorecon/internal/testkit"
)

func TestFetchGetsOnlyWhatIsMissingAndChecksIt(t *testing.T) {
	var requests atomic.Int32
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		requests.Add(1)
		if strings.Contains(r.URL.Path, "gone") {
			w.WriteHeader(http.StatusNotFound)
		}
		_, _ = io.WriteString(w, r.URL.Path)
	}))
	defer server.Close()
	dir := t.TempDir()
	get := func(files map[string]string) error {
		return fetch(t.Context(), dir, server.URL+"/r", files, io.Discard)
	}
	good := map[string]string{"d/a": sha256Hex([]byte("/r/d/a")), "d/b": sha256Hex([]byte("/r/d/b"))}
	for i, want := range []int32{2, 0, 1} {
		if i == 2 && os.WriteFile(filepath.Join(dir, "d/a"), []byte("damaged"), 0o666) != nil {
			t.Fatal("could not damage the file")
		}
		if err, made := get(good), requests.Swap(0); err != nil || made != want {
			t.Errorf("fetch %d made %d requests, want %d: %v", i+1, made, want, err)
		}
	}
	for name, want := range map[string]string{"d/c": "wrong checksum", "d/gone": "404"} {
		if err := get(map[string]string{name: good["d/a"]}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: %v, want %s", name, err, want)
		}
	}
	if entries, _ := os.ReadDir(filepath.Join(dir, "d")); len(entries) != 2 {
		t.Errorf("failed downloads left %v", entries)
	}
}

func TestFetchForGetsOnlyTheRecordingsNamed(t *testing.T) {
	var requests atomic.Int32
	files := http.FileServer(http.Dir(testkit.Survey(t)))
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		requests.Add(1)
		files.ServeHTTP(w, r)
	}))
	defer server.Close()
	dir := filepath.Join(t.TempDir(), "data")
	sources, err := Resolve([]string{"sqam-full:a25", "builtin"}, ".")
	if err != nil {
		t.Fatal(err)
	}
	if _, _, err := sources[0].Load(dir, Excerpt{}); !errors.Is(err, ErrNotFetched) {
		t.Errorf("before fetching: %v", err)
	}
	for _, c := range []struct {
		dir      string
		requests int32
	}{{dir, 1}, {dir, 0}, {testkit.Published(t), 0}} {
		if err, made := FetchFor(t.Context(), sources, c.dir, server.URL, io.Discard), requests.Swap(0); err != nil || made != c.requests {
			t.Errorf("%s: %d requests, want %d: %v", c.dir, made, c.requests, err)
		}
	}
	for e, normalized := range map[Excerpt]bool{{Normalize: true}: false, {NormalizeFull: true}: true} {
		s, _, err := sources[0].Load(dir, e)
		if err != nil || s.Name != "a25_harp" || len(s.Samples) != 253482 || (max(slices.Max(s.Samples), -slices.Min(s.Samples)) == 1) != normalized {
			t.Errorf("%+v: %s of %d samples, %v", e, s.Name, len(s.Samples), err)
		}
	}
	if err := os.WriteFile(filepath.Join(dir, "survey", "a25_harp.wav"), []byte("damaged"), 0o666); err != nil {
		t.Fatal(err)
	}
	if _, _, err := sources[0].Load(dir, Excerpt{}); err == nil || !strings.Contains(err.Error(), "checksum") {
		t.Errorf("a damaged recording: %v", err)
	}
}

func TestTheSurveyIsAFolderIfThereIsOne(t *testing.T) {
	base := t.TempDir()
	sources, err := Resolve([]string{"survey", "sqam-full:a08", "sqam:a08"}, base)
	if err != nil || len(sources) != 11 || sources[1] != (Source{"a16_clarinet", "sqam-full:a16_clarinet"}) ||
		sources[0].Name != "sqam-full:a08_violin" || sources[10].Name != "a08_violin" {
		t.Errorf("got %v, %v", sources, err)
	}
	if err := os.CopyFS(filepath.Join(base, "survey"), fstest.MapFS{"mine.wav": {}}); err != nil {
		t.Fatal(err)
	}
	if sources, err = Resolve([]string{"survey"}, base); err != nil || len(sources) != 1 || sources[0].Name != "mine" {
		t.Errorf("with a folder: %v, %v", sources, err)
	}
}

func TestFetchRetriesWhatMayPass(t *testing.T) {
	files := map[string]string{"a": sha256Hex([]byte("content"))}
	for _, c := range []struct {
		status, times int
		after, want   string
		requests      int
	}{
		{429, 3, "0", "<nil>", 4},
		{503, 1, "", "<nil>", 2},
		{503, 2, "Mon, 02 Jan 2006 15:04:05 GMT", "<nil>", 3},
		{429, 99, "0", "the same command resumes", 6},
		{429, 99, "3600", "retry after 1h", 1},
		{404, 99, "0", "404", 1},
	} {
		requests := 0
		server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, _ *http.Request) {
			requests++
			if requests <= c.times {
				w.Header().Set("Retry-After", c.after)
				w.WriteHeader(c.status)
			}
			fmt.Fprint(w, "content")
		}))
		err := fetch(t.Context(), t.TempDir(), server.URL, files, io.Discard)
		server.Close()
		if !strings.Contains(fmt.Sprint(err), c.want) || requests != c.requests {
			t.Errorf("%+v: %v after %d requests", c, err, requests)
		}
	}
}

func TestFetchRetriesADroppedAnswerOfUnknownLength(t *testing.T) {
	var requests atomic.Int32
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, _ *http.Request) {
		w.Header().Set("Transfer-Encoding", "identity") // no length and no chunks
		fmt.Fprint(w, "con")
		if requests.Add(1) > 1 {
			fmt.Fprint(w, "tent")
		}
	}))
	defer server.Close()
	err := fetch(t.Context(), t.TempDir(), server.URL, map[string]string{"a": sha256Hex([]byte("content"))}, io.Discard)
	if err != nil || requests.Load() != 2 {
		t.Errorf("%v after %d requests", err, requests.Load())
	}
}
