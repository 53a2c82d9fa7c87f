package program

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
)

// A Batch is a list of cases for one program, each in a temporary folder.
type Batch struct {
	program *Program
	root    string
	jobs    []*Job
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

// NewBatch returns an empty batch, which the caller must Close.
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

func (j *Job) hasResult() bool {
	return slices.ContainsFunc([]string{resultMAT, resultWAV, resultText}, j.has)
}

var errNothingWritten = errors.New("the program wrote no result")

// Run calls the program until each job has a result or an error. After a crash or a
// timeout, only the first job without a result fails. The rest get a new call, so
// that one bad case does not block the later ones.
func (b *Batch) Run(ctx context.Context, threads int) {
	for left := b.jobs; len(left) > 0; {
		c := b.call(ctx, left, threads)
		finished := slices.DeleteFunc(slices.Clone(left), func(j *Job) bool { return !j.hasResult() })
		edited := b.program.checkUnchanged()
		for _, j := range finished {
			j.seconds = c.seconds / float64(len(finished))
			j.err = edited
			j.callErr = c.explain(c.err)
		}
		left = slices.DeleteFunc(slices.Clone(left), (*Job).hasResult)
		failed := len(left)
		cause := c.err
		switch {
		case edited != nil:
			cause = edited
		case c.err == nil:
			cause = errNothingWritten
		case c.started && ctx.Err() == nil:
			failed = min(1, failed)
		}
		for _, j := range left[:failed] {
			j.err = c.explain(cause)
		}
		left = left[failed:]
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
