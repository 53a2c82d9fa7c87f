// Package folder writes generated files under safe names and removes those of
// an earlier run, leaving the user's own files alone.
package folder

import (
	"crypto/sha256"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"sync"

	"audiorecon/internal/atomicfile"
	"audiorecon/internal/safename"
)

// listName is the file that lists the checksum and path of each generated file.
const listName = ".generated"

// Folder is a set of generated files. Write is safe for concurrent use.
type Folder struct {
	dir     string
	mu      sync.Mutex
	written map[string]string // slash-separated path to checksum
}

// New returns an empty set of files in dir.
func New(dir string) *Folder { return &Folder{dir: dir, written: map[string]string{}} }

func checksum(data []byte) string { return fmt.Sprintf("%x", sha256.Sum256(data)) }

// Write stores data at a slash-separated path and returns the file's full path.
func (f *Folder) Write(path string, data []byte) (string, error) {
	full := filepath.Join(f.dir, filepath.FromSlash(path))
	if err := atomicfile.Write(full, data); err != nil {
		return "", err
	}
	sum := checksum(data)
	f.mu.Lock()
	defer f.mu.Unlock()
	f.written[path] = sum
	return full, nil
}

var listLine = regexp.MustCompile(`(?m)^([0-9a-f]{64})  ((?:figures|tables|audio|spectrograms)/[^/\\\r\n]+)\r?$`)

// RemoveStale removes the files that an earlier run wrote and this one has not,
// unless the user has edited them since, and records this run's.
func (f *Folder) RemoveStale() error {
	path := filepath.Join(f.dir, listName)
	earlier, err := os.ReadFile(path)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	for _, line := range listLine.FindAllStringSubmatch(string(earlier), -1) {
		if err := f.removeIfStale(line[2], line[1]); err != nil {
			return err
		}
	}
	var list []byte
	for _, name := range slices.Sorted(maps.Keys(f.written)) {
		list = fmt.Appendf(list, "%s  %s\n", f.written[name], name)
	}
	return atomicfile.Write(path, list)
}

func (f *Folder) removeIfStale(name, sum string) error {
	if f.written[name] != "" {
		return nil
	}
	full := filepath.Join(f.dir, filepath.FromSlash(name))
	for current := range f.written {
		// Where the file system ignores case, a renamed figure is still this file.
		if strings.EqualFold(current, name) && sameFile(full, filepath.Join(f.dir, filepath.FromSlash(current))) {
			return nil
		}
	}
	if data, err := os.ReadFile(full); err == nil && checksum(data) == sum {
		return os.Remove(full)
	}
	return nil
}

func sameFile(a, b string) bool {
	x, errX := os.Stat(a)
	y, errY := os.Stat(b)
	return errX == nil && errY == nil && os.SameFile(x, y)
}

// Names hands out file names that are distinct even where case is ignored.
type Names map[string]bool

// Claim returns an unused name, as like wanted as is safe on every system.
func (n Names) Claim(wanted string) string {
	base := safename.Of(wanted)
	name := base
	for i := 2; n[strings.ToLower(name)]; i++ {
		name = fmt.Sprintf("%s_%d", base, i)
	}
	n[strings.ToLower(name)] = true
	return name
}
