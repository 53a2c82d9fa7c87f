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

// defaultBatch is large enough to amortize an interpreter's start-up time, and small
// enough that little work is lost if the run is killed.
const defaultBatch = 32

// A Program is a command and what its results depend on. Its JSON form is part
// of the manifest.
type Program struct {
	Command []string `json:"command"`
	Depends []string `json:"depends,omitempty"`
	// Timeout is in seconds per case; 0 sets no limit.
	Timeout float64 `json:"timeout,omitempty"`
	Batch   int     `json:"batch,omitempty"`
	// Dir is where it runs, and Files has the SHA-256 of each file that it names. Resolve sets both.
	Dir   string            `json:"dir,omitempty"`
	Files map[string]string `json:"files,omitempty"`
}

// BatchSize is the maximum number of cases in one call.
func (p *Program) BatchSize() int { return cmp.Or(p.Batch, defaultBatch) }

// Resolve records the folder to run in and the current checksums of the files.
func (p *Program) Resolve(dir string) (err error) {
	p.Dir, err = filepath.Abs(dir)
	if err != nil {
		return err
	}
	p.Files, err = p.checksums()
	return err
}

// Identity is a hash of the command and of its files' content. It does not depend on Dir.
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
	names = slices.DeleteFunc(slices.Compact(names), func(name string) bool { return p.Files[name] == earlier.Files[name] })
	switch len(names) {
	case 0:
		return ""
	case 1:
		return names[0] + " has changed"
	}
	return fmt.Sprintf("%s and %d more of its files have changed", names[0], len(names)-1)
}

// checkUnchanged fails if a file was edited after Resolve, so that the new version's
// results are not stored under the old version's key.
func (p *Program) checkUnchanged() error {
	now := *p
	if err := now.Resolve(p.Dir); err != nil {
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

// walk visits a file, or the files in a folder except hidden ones and Python's caches.
func (p *Program) walk(name string, visit func(name string) error) error {
	info, err := os.Stat(p.path(name))
	if err != nil {
		return err
	}
	if !info.IsDir() {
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

// A fileVersion is the key under which a large file's checksum is cached, so that a
// model's weights are not read again for every batch.
type fileVersion struct {
	path       string
	size, time int64
}

const largeFile = 1 << 20

var checksumCache sync.Map

func checksum(path string, info fs.FileInfo) (string, error) {
	key := fileVersion{path, info.Size(), info.ModTime().UnixNano()}
	if sum, ok := checksumCache.Load(key); ok && key.size > largeFile {
		return sum.(string), nil
	}
	f, err := os.Open(path)
	if err != nil {
		return "", err
	}
	hash := sha256.New()
	_, err = io.Copy(hash, f)
	if err := errors.Join(err, f.Close()); err != nil {
		return "", err
	}
	sum := fmt.Sprintf("%x", hash.Sum(nil))
	checksumCache.Store(key, sum)
	return sum, nil
}
