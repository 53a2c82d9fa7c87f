// Package program runs a user's own method or metric on batches of folders.
package program

import (
	"cmp"
	"crypto/sha256"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
)

// defaultBatch spreads the start of an interpreter thinly, yet loses little to a kill.
const defaultBatch = 32

// A Program is a command and what its results depend on. Its JSON form is part
// of the manifest.
type Program struct {
	Command []string `json:"command"`
	Depends []string `json:"depends,omitempty"`
	// Timeout is in seconds a case; 0 sets no limit.
	Timeout float64 `json:"timeout,omitempty"`
	Batch   int     `json:"batch,omitempty"`
	// Dir is where it runs, and Files has the SHA-256 of each file that it names. Pin sets both.
	Dir   string            `json:"dir,omitempty"`
	Files map[string]string `json:"files,omitempty"`
}

// BatchSize is the most cases in one call.
func (p *Program) BatchSize() int { return cmp.Or(p.Batch, defaultBatch) }

// Pin notes the folder to run in and the present content of the files.
func (p *Program) Pin(dir string) (err error) {
	if p.Dir, err = filepath.Abs(dir); err == nil {
		p.Files, err = p.checksums()
	}
	return err
}

// Identity covers the command and the content of its files, but not where they lie.
func (p *Program) Identity() string {
	text := fmt.Appendf(nil, "%q", p.Command)
	for _, name := range slices.Sorted(maps.Keys(p.Files)) {
		text = fmt.Appendf(text, " %q %s", name, p.Files[name])
	}
	return fmt.Sprintf("%.16x", sha256.Sum256(text))
}

// Change says how p differs from an earlier version, as in "mine.py has changed".
func (p *Program) Change(earlier *Program) string {
	if !slices.Equal(p.Command, earlier.Command) {
		return "its command has changed"
	}
	names := slices.AppendSeq(slices.Collect(maps.Keys(p.Files)), maps.Keys(earlier.Files))
	slices.Sort(names)
	switch names = slices.DeleteFunc(slices.Compact(names), func(name string) bool { return p.Files[name] == earlier.Files[name] }); len(names) {
	case 0:
		return ""
	case 1:
		return names[0] + " has changed"
	}
	return fmt.Sprintf("%s and %d more of its files have changed", names[0], len(names)-1)
}

// unchanged keeps the results of an edited script from being stored as the old one's.
func (p *Program) unchanged() error {
	now := *p
	if err := now.Pin(p.Dir); err != nil {
		return err
	}
	if change := now.Change(p); change != "" {
		return fmt.Errorf("%s since the study was planned; run or submit it again", change)
	}
	return nil
}

func (p *Program) path(name string) string {
	if filepath.IsAbs(name) {
		return name
	}
	return filepath.Join(p.Dir, name)
}

func (p *Program) checksums() (map[string]string, error) {
	sums := map[string]string{}
	add := func(name string) (err error) {
		if info, statErr := os.Stat(p.path(name)); statErr == nil && info.Mode().IsRegular() {
			sums[filepath.ToSlash(name)], err = checksum(p.path(name), info)
		}
		return err
	}
	for _, argument := range p.Command {
		_, value, _ := strings.Cut(argument, "=") // as in --model=weights.pt
		if err := errors.Join(add(argument), add(value)); err != nil {
			return nil, err
		}
	}
	for _, name := range p.Depends {
		if err := p.walk(name, add); err != nil {
			return nil, fmt.Errorf("depends: %w", err)
		}
	}
	return sums, nil
}

// walk visits a file, or those in a folder but for hidden ones and Python's caches.
func (p *Program) walk(name string, visit func(name string) error) error {
	if info, err := os.Stat(p.path(name)); err != nil {
		return err
	} else if !info.IsDir() {
		return visit(name)
	}
	return fs.WalkDir(os.DirFS(p.path(name)), ".", func(inner string, entry fs.DirEntry, err error) error {
		switch {
		case err != nil || inner == ".":
			return err
		case !strings.HasPrefix(entry.Name(), ".") && entry.Name() != "__pycache__":
			return visit(filepath.Join(name, inner))
		case entry.IsDir():
			return fs.SkipDir
		}
		return nil
	})
}

// A stamp stands for a large file's content, so that a model's weights are not
// read again for every batch.
type stamp struct {
	path       string
	size, time int64
}

const largeFile = 1 << 20

var stamped sync.Map

func checksum(path string, info fs.FileInfo) (string, error) {
	key := stamp{path, info.Size(), info.ModTime().UnixNano()}
	if sum, ok := stamped.Load(key); ok && key.size > largeFile {
		return sum.(string), nil
	}
	f, err := os.Open(path)
	if err != nil {
		return "", err
	}
	hash := sha256.New()
	_, err = io.Copy(hash, f)
	if err = errors.Join(err, f.Close()); err != nil {
		return "", err
	}
	sum := fmt.Sprintf("%x", hash.Sum(nil))
	stamped.Store(key, sum)
	return sum, nil
}
