//go:build unix

package atomicfile

import (
	"errors"
	"os"
	"path/filepath"
	"testing"
)

func TestAFileKeepsItsModeAndItsLinks(t *testing.T) {
	t.Chdir(t.TempDir())
	for _, mode := range []os.FileMode{0o600, 0o666} {
		err := errors.Join(os.RemoveAll("a"), os.MkdirAll("a/b", 0o777), os.WriteFile("a/file", nil, 0o600), os.Chmod("a/file", mode),
			os.Symlink("../file", "a/b/link"), os.Symlink("b", "a/c"), os.Symlink("new", "a/dangling"),
			Write("a/c/link", []byte("first")), Write("a/dangling", []byte("second")))
		if err != nil {
			t.Fatal(err)
		}
		for path, want := range map[string]string{"a/file": "first", "a/new": "second"} {
			if got, err := os.ReadFile(path); string(got) != want {
				t.Errorf("%s holds %q, %v", path, got, err)
			}
		}
		if info, err := os.Stat("a/file"); err != nil || info.Mode() != mode {
			t.Errorf("mode %v became %v, %v", mode, info.Mode(), err)
		}
	}
}

func TestWhatCannotBeReplacedIsLeftAlone(t *testing.T) {
	dir := t.TempDir()
	loop := filepath.Join(dir, "loop")
	if err := os.Symlink("loop", loop); err != nil {
		t.Fatal(err)
	}
	if Write(loop, nil) == nil || Write(dir, nil) == nil || Create(filepath.Join(dir, "x"), func(*os.File) error { return os.ErrInvalid }) == nil {
		t.Error("an error is missing")
	}
	if entries, _ := os.ReadDir(dir); len(entries) != 1 {
		t.Errorf("the folder holds %v", entries)
	}
}
