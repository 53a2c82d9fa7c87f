// Package program runs a user's own method or metric on batches of folders.
package program

import (
	"cmp"
	"crypto/sha256"
	"fmt"
	"maps"
	"path/filepath"
	"slices"
)

// defaultBatch is large enough to amortize an interpreter's start-up time, and small
// enough that little work is lost if the run is killed.
const defaultBatch = 32

// A Program is a command and what its results depend on. Its JSON form is part
// of the manifest.
type Program struct {
	Command []string `json:"command"`
	Depends []string `json:"depends,omitempty"`
	// Ignore has patterns of files that are never tracked, such as the program's own logs.
	Ignore []string `json:"ignore,omitempty"`
	// Timeout is in seconds per case; 0 sets no limit.
	Timeout float64 `json:"timeout,omitempty"`
	Batch   int     `json:"batch,omitempty"`

	// Resolve sets the fields below.

	// Dir is the folder that it runs in.
	Dir string `json:"dir,omitempty"`
	// Files has the SHA-256 of each tracked file. Every result depends on these.
	Files map[string]string `json:"files,omitempty"`
	// OptionFiles has the same for each other file that an option's value names.
	// Only the results with that value depend on it.
	OptionFiles map[string]string `json:"option_files,omitempty"`
	// Identities is set in a manifest whose paths were rewritten. It maps each hash of
	// the rewritten program to the Identity of the real one.
	Identities map[string]string `json:"identities,omitempty"`

	options []Option
}

// BatchSize is the maximum number of cases in one call.
func (p *Program) BatchSize() int { return cmp.Or(p.Batch, defaultBatch) }

// Resolve records the folder to run in and the current checksums of the tracked
// files. options lists every value of every option.
func (p *Program) Resolve(dir string, options ...Option) (err error) {
	p.Dir, err = filepath.Abs(dir)
	if err != nil {
		return err
	}
	p.options = options
	return p.track(inputFileCandidates(options))
}

// With returns the program of the cases that have the given options. Its Files include those that the options name.
func (p *Program) With(options []Option) *Program {
	if len(p.OptionFiles) == 0 {
		return p
	}
	extended := *p
	extended.Files = map[string]string{}
	maps.Copy(extended.Files, p.Files)
	for _, o := range options {
		if sum, tracked := p.OptionFiles[o.Value.Word]; tracked {
			extended.Files[o.Value.Word] = sum
		}
	}
	return &extended
}

// Identity is a hash of the command and of its files' content. It does not depend on Dir.
func (p *Program) Identity() string {
	text := fmt.Appendf(nil, "%q", p.Command)
	for _, name := range slices.Sorted(maps.Keys(p.Files)) {
		text = fmt.Appendf(text, " %q %s", name, p.Files[name])
	}
	hash := fmt.Sprintf("%.16x", sha256.Sum256(text))
	return cmp.Or(p.Identities[hash], hash)
}

// Change says how p differs from an earlier version, as in "mine.py has changed". It is empty if they are the same.
func (p *Program) Change(earlier *Program) string {
	now := p.WithoutPrivatePaths(nil)
	earlier = earlier.WithoutPrivatePaths(nil)
	if !slices.Equal(now.Command, earlier.Command) {
		return "its command has changed"
	}
	change := describeChange(earlier.Files, now.Files)
	if change == "" && p.Identity() != earlier.Identity() {
		return "an absolute path in its command has changed"
	}
	return change
}

func describeChange(before, now map[string]string) string {
	names := slices.AppendSeq(slices.Collect(maps.Keys(now)), maps.Keys(before))
	slices.Sort(names)
	names = slices.DeleteFunc(slices.Compact(names), func(name string) bool { return now[name] == before[name] })
	if len(names) == 0 {
		return ""
	}
	first := names[0]
	if len(names) > 1 {
		first += fmt.Sprintf(" (one of %d files that differ)", len(names))
	}
	switch {
	case before[names[0]] == "":
		return first + " was not tracked before, and may have changed"
	case now[names[0]] == "":
		return first + " has been removed from the tracked files"
	}
	return first + " has changed"
}

// checkUnchanged fails if a file was edited after Resolve, so that the new version's
// results are not stored under the old version's key.
func (p *Program) checkUnchanged() error {
	now := *p
	if err := now.track(slices.Collect(maps.Keys(p.OptionFiles))); err != nil {
		return err
	}
	if change := cmp.Or(now.Change(p), describeChange(p.OptionFiles, now.OptionFiles)); change != "" {
		return fmt.Errorf("%s since the study was planned; run or submit it again, or list the file under `ignore` if the run itself writes it", change)
	}
	return nil
}

func (p *Program) path(name string) string {
	if filepath.IsAbs(name) {
		return filepath.Clean(name)
	}
	return filepath.Join(p.Dir, name)
}
