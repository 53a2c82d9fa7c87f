package study

import (
	"crypto/sha256"
	"encoding/json"
	"fmt"
	"path/filepath"
	"slices"

	"audiorecon/experiments"
	"audiorecon/internal/atomicfile"
)

// Frozen is a plan as submitted to a cluster. Tasks read nothing else, so the
// config may be edited, and results may arrive, while they wait in the queue.
type Frozen struct {
	Manifest
	DataDir string `json:"data"`
	Tasks   int    `json:"tasks"`
	// Cases are those that were missing; the tasks share them.
	Cases []int `json:"cases"`
}

// Encode returns f's file and its path under dir, which depends on the content.
func (f Frozen) Encode(dir string) (path string, save func() error, err error) {
	text, err := json.Marshal(f)
	path = filepath.Join(dir, "slurm", fmt.Sprintf("plan-%.6x.json", sha256.Sum256(text)))
	return path, func() error { return atomicfile.Write(path, text) }, err
}

// Thaw reads a frozen plan and returns the run and the cases of one task.
func Thaw(path string, task int) (Run, []int, error) {
	var f Frozen
	if err := readVersioned(path, &f); err != nil {
		return Run{}, nil, err
	}
	f.Format = format // what is solved now goes under today's keys
	p, err := f.plan()
	switch {
	case err != nil:
		return Run{}, nil, err
	case f.Numerics != experiments.Numerics:
		return Run{}, nil, fmt.Errorf("%s was submitted by audiorecon %s, which computes differently; submit again", path, f.Program)
	case task < 1 || task > f.Tasks || slices.ContainsFunc(f.Cases, func(i int) bool { return i < 0 || i >= p.Len() }):
		return Run{}, nil, fmt.Errorf("%s has no task %d, or is damaged", path, task)
	}
	return Run{Plan: p, Dir: filepath.Dir(filepath.Dir(path)), DataDir: f.DataDir}, p.Shard(f.Cases, task, f.Tasks), nil
}
