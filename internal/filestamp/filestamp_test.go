//go:build unix

package filestamp

import (
	"os"
	"path/filepath"
	"testing"
	"time"
)

func TestAChangeThatKeepsSizeAndTimeChangesTheStamp(t *testing.T) {
	path := filepath.Join(t.TempDir(), "file")
	longAgo := time.Unix(1e9, 0)
	write := func(text string) Stamp {
		if err := os.WriteFile(path, []byte(text), 0o666); err != nil {
			t.Fatal(err)
		}
		if err := os.Chtimes(path, longAgo, longAgo); err != nil {
			t.Fatal(err)
		}
		stamp, _ := read(path)
		return stamp
	}
	first := write("one")
	if _, ok := Of(path); ok {
		t.Error("the stamp of a file that has just changed is trusted")
	}
	time.Sleep(coarsestClock + 50*time.Millisecond)
	if again, ok := Of(path); !ok || again != first {
		t.Errorf("an unchanged file has the stamps %v and %v", first, again)
	}
	if second := write("two"); second == first {
		t.Error("the stamp did not change")
	}
	if _, ok := Of(filepath.Dir(path)); ok {
		t.Error("a folder has a stamp")
	}
}
