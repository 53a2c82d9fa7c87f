package program

// This file is the contract with a method that has run elsewhere, and has left a folder of files.

import (
	"context"
	"fmt"
	"math"
	"path/filepath"

	"audiorecon/experiments"
	"audiorecon/internal/filestamp"
)

// Outputs is a folder with a file for each degraded input. Its JSON form is part of the manifest.
type Outputs struct {
	// Dir is the folder. The manifest has only FromStudy, its path from the study's output folder.
	Dir       string `json:"-"`
	FromStudy string `json:"path,omitempty"`
	// Files has those that were there when the study was planned, by the hash in their ids.
	Files map[string]OutputFile `json:"files,omitempty"`
}

// An OutputFile identifies the content of one file.
type OutputFile struct {
	Name     string `json:"name"`
	Checksum string `json:"sha256"`
	// Stamp spares the next run from reading the file. It is empty if none could be trusted.
	Stamp string `json:"stamp,omitempty"`
}

// Identify returns the current state of a file. It does not read one that still has the stamp of earlier.
func (o *Outputs) Identify(name string, earlier OutputFile) (f OutputFile, err error) {
	path := filepath.Join(o.Dir, name)
	f.Name = name
	if stamp, ok := filestamp.Of(path); ok {
		f.Stamp = stamp.String()
	}
	if f.Stamp != "" && f.Stamp == earlier.Stamp {
		f.Checksum = earlier.Checksum
		return f, nil
	}
	f.Checksum, err = readChecksum(path)
	return f, err
}

// Check says why a file cannot be the reconstruction of a signal of that size, or returns nil.
func (o *Outputs) Check(name string, samples, rate int) error {
	_, err := readResult(filepath.Join(o.Dir, name), samples, rate)
	return err
}

// An Output is one file of a folder, as a Result.
type Output struct {
	Folder *Outputs
	File   OutputFile
}

// Outcome refuses a file that has changed, so that its scores are not stored under the key of other content.
func (o Output) Outcome(ctx context.Context, runner *experiments.Runner, c experiments.Case) (experiments.Outcome, error) {
	if ctx.Err() != nil {
		return experiments.Outcome{}, ctx.Err()
	}
	result, readErr := readResult(filepath.Join(o.Folder.Dir, o.File.Name), len(c.Subject.Samples), c.Subject.Rate)
	now, err := o.Folder.Identify(o.File.Name, o.File)
	if err != nil || now.Checksum != o.File.Checksum {
		return experiments.Outcome{}, fmt.Errorf("%s has changed or gone since the study was planned; run or submit it again", o.File.Name)
	}
	if readErr != nil {
		return experiments.Outcome{}, readErr
	}
	return result.score(ctx, runner, c, math.NaN())
}
