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

// A Submission is a plan as it was submitted to a cluster. Its tasks read nothing else, so
// the config may be edited, and results may arrive, while they wait in the queue.
type Submission struct {
	Manifest
	DataDir string `json:"data"`
	Tasks   int    `json:"tasks"`
	// Cases are those that were missing. The tasks share them.
	Cases []int `json:"cases"`
	// OutputDirs has the folder of each method with outputs, which a manifest leaves out. Encode sets it.
	OutputDirs map[string]string `json:"outputs,omitempty"`
}

// Encode returns the path of the submission's file under dir, which depends on its content, and a function that writes it.
func (s Submission) Encode(dir string) (path string, save func() error, err error) {
	s.OutputDirs = map[string]string{}
	for _, m := range s.Config.Methods {
		if m.Outputs != nil {
			s.OutputDirs[m.Name] = m.Outputs.Dir
		}
	}
	text, err := json.Marshal(s)
	path = filepath.Join(dir, "slurm", fmt.Sprintf("plan-%.6x.json", sha256.Sum256(text)))
	return path, func() error { return atomicfile.Write(path, text) }, err
}

// A Task is one task's part of a Submission.
type Task struct {
	Plan         *Plan
	Dir, DataDir string
	Cases        []int
}

// OpenTask reads a submission's file and returns the task with that number, from 1.
func OpenTask(path string, number int) (Task, error) {
	var s Submission
	if err := readVersioned(path, &s); err != nil {
		return Task{}, err
	}
	s.Format = format // what is solved now is stored under today's keys
	p, err := s.plan()
	if err != nil {
		return Task{}, err
	}
	for _, m := range p.Config.Methods {
		if m.Outputs != nil {
			m.Outputs.Dir = s.OutputDirs[m.Name]
		}
	}
	if s.Numerics != experiments.Numerics {
		return Task{}, fmt.Errorf("%s was submitted by audiorecon %s, which computes differently; submit again", path, s.Program)
	}
	isUnknown := func(i int) bool { return i < 0 || i >= p.Len() }
	if number < 1 || number > s.Tasks || slices.ContainsFunc(s.Cases, isUnknown) {
		return Task{}, fmt.Errorf("%s has no task %d, or is damaged", path, number)
	}
	return Task{Plan: p, Dir: filepath.Dir(filepath.Dir(path)), DataDir: s.DataDir, Cases: p.Shard(s.Cases, number, s.Tasks)}, nil
}
