package data

import (
	"io"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"strings"
	"sync/atomic"
	"testing"
)

func TestFetchGetsOnlyWhatIsMissingAndChecksIt(t *testing.T) {
	var requests atomic.Int32
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if requests.Add(1); strings.Contains(r.URL.Path, "gone") {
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
