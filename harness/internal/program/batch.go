package program

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"time"
)

// A Batch is a list of cases for one program, each in a temporary folder.
type Batch struct {
	program *Program
	root    string
	jobs    []*Job
	// AllowEdits accepts results although a tracked file has changed. It is for results that are not stored.
	AllowEdits bool
}

// A Job is one case of a Batch.
type Job struct {
	dir string
	// seconds is its share of the time of the call that finished it.
	seconds float64
	// err is why it has no result.
	err error
	// callErr has the exit status and the output of that call, to explain an invalid result.
	callErr error
}

// NewBatch returns an empty batch, which the caller must Close. An empty batch starts nothing, so p may be nil if it stays empty.
func (p *Program) NewBatch() *Batch { return &Batch{program: p} }

// Close removes the folders.
func (b *Batch) Close() {
	if b.root != "" {
		_ = os.RemoveAll(b.root) // no result depends on it
	}
}

// add makes a folder with the given files.
func (b *Batch) add(files map[string][]byte) (_ *Job, err error) {
	if b.root == "" {
		b.root, err = os.MkdirTemp("", "audiorecon-")
		if err == nil {
			b.root, err = filepath.Abs(b.root)
		}
		if err != nil {
			return nil, err
		}
	}
	j := &Job{dir: filepath.Join(b.root, strconv.Itoa(len(b.jobs)+1))}
	if err := os.MkdirAll(j.dir, 0o700); err != nil {
		return nil, err
	}
	for name, content := range files {
		if err := os.WriteFile(filepath.Join(j.dir, name), content, 0o600); err != nil {
			return nil, err
		}
	}
	b.jobs = append(b.jobs, j)
	return j, nil
}

// The files in which a program may write its result.
const (
	resultMAT  = "result.mat"
	resultWAV  = "result.wav"
	resultText = "result.txt"
)

func (j *Job) has(name string) bool {
	_, err := os.Stat(filepath.Join(j.dir, name))
	return err == nil
}

var resultFiles = []string{resultMAT, resultWAV, resultText}

func (j *Job) hasResult() bool { return slices.ContainsFunc(resultFiles, j.has) }

// resultTime is when the job's result was last written.
func (j *Job) resultTime() (t time.Time) {
	for _, name := range resultFiles {
		if info, err := os.Stat(filepath.Join(j.dir, name)); err == nil && info.ModTime().After(t) {
			t = info.ModTime()
		}
	}
	return t
}

func (j *Job) removeResult() (err error) {
	for _, name := range resultFiles {
		err = errors.Join(err, os.RemoveAll(filepath.Join(j.dir, name)))
	}
	return err
}

var errNothingWritten = errors.New("the program wrote no result")

// Run calls the program until each job has a result or an error.
//
// A crash or a timeout does not show which job caused it: the program may have
// stopped while saving an earlier job, or it may solve all jobs before it saves any.
// So a job fails only in a call that has no other job. After a failed call, the
// next call has one job, and each successful call doubles that number.
func (b *Batch) Run(ctx context.Context, threads int) {
	waiting := b.jobs
	size := len(waiting)
	for len(waiting) > 0 {
		size = min(size, len(waiting))
		c := b.call(ctx, waiting[:size], threads)
		var edited error
		if !b.AllowEdits {
			edited = b.program.checkUnchanged()
		}
		for _, j := range c.finished {
			j.seconds = c.seconds / float64(len(c.finished))
			j.err = edited
			j.callErr = c.explain(c.err)
		}
		waiting = waiting[size:]
		switch {
		case edited != nil || ctx.Err() != nil || !c.started:
			fail(slices.Concat(c.unfinished, waiting), c.explain(cmp.Or(edited, c.err, context.Cause(ctx))))
			return
		case c.err == nil:
			fail(c.unfinished, c.explain(errNothingWritten))
			size *= 2
		case size == 1:
			fail(c.unfinished, c.explain(c.err))
		default:
			waiting = slices.Concat(c.unfinished, waiting)
			size = 1
		}
	}
}

func fail(jobs []*Job, err error) {
	for _, j := range jobs {
		j.err = err
	}
}

// invalidResult adds the program's exit status and output to an error about its result.
func (j *Job) invalidResult(err error) error {
	err = errors.New(strings.ReplaceAll(err.Error(), j.dir+string(filepath.Separator), "")) // so that equal errors of different jobs have equal text
	if j.callErr == nil {
		return err
	}
	return fmt.Errorf("%w; %w", err, j.callErr)
}
