package program

import (
	"context"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"time"
)

// A call is one start of a program.
type call struct {
	started bool
	// finished has the jobs that got a result, and unfinished has the others.
	finished, unfinished []*Job
	// seconds is the time that the finished jobs took together.
	seconds float64
	err     error
	// output shows the end of each stream, under a heading. It is empty if the program printed nothing.
	output string
}

// explain adds the end of the output to err. It is nil if there is neither.
func (c call) explain(err error) error {
	switch {
	case c.output == "":
		return err
	case err == nil:
		return fmt.Errorf("the program ended normally%s", c.output)
	}
	return fmt.Errorf("%w%s", err, c.output)
}

func (b *Batch) call(ctx context.Context, jobs []*Job, threads int) call {
	notStarted := func(err error) call { return call{unfinished: jobs, err: err} }
	if ctx.Err() != nil {
		return notStarted(context.Cause(ctx))
	}
	casesFile, err := b.listJobs(jobs)
	if err != nil {
		return notStarted(err)
	}
	// Files, not pipes: a child process that the program leaves behind would hold a pipe open.
	var logs [2]*os.File
	for i, name := range []string{"stdout", "stderr"} {
		if logs[i], err = os.Create(filepath.Join(b.root, name)); err != nil {
			return notStarted(err)
		}
		defer func() { _ = logs[i].Close() }() // only the program writes to it
	}

	p := b.program
	cmd := exec.Command(p.executable(), p.Command[1:]...)
	cmd.Dir = p.Dir
	cmd.Stdout = logs[0]
	cmd.Stderr = logs[1]
	defaults := []string{
		"OMP_NUM_THREADS=" + strconv.Itoa(max(threads, 1)), // several copies run at once, and share the cores
		"PYTHONUNBUFFERED=1", // buffered output is lost when the program is stopped
	}
	casesVariable := "AUDIORECON_CASES=" + casesFile
	cmd.Env = slices.Concat(defaults, cmd.Environ(), []string{casesVariable}) // a later value overrides an earlier one

	c := p.run(ctx, cmd, casesVariable, jobs)
	for i, stream := range []string{"standard output", "standard error"} {
		if end := b.tail(logs[i]); end != "" {
			c.output += "\nThe end of its " + stream + ":\n" + end
		}
	}
	return c
}

// listJobs writes the jobs' folders to a file, and returns its path.
func (b *Batch) listJobs(jobs []*Job) (string, error) {
	var list strings.Builder
	for _, j := range jobs {
		// Discard what an earlier call wrote while it was being stopped.
		if err := j.removeResult(); err != nil {
			return "", err
		}
		list.WriteString(j.dir + "\n")
	}
	path := filepath.Join(b.root, "cases.txt")
	return path, os.WriteFile(path, []byte(list.String()), 0o600)
}

// run runs cmd until it exits, passes its timeout or ctx ends. Then it ends every
// process that is left. marker is an environment entry that only this batch has.
func (p *Program) run(ctx context.Context, cmd *exec.Cmd, marker string, jobs []*Job) call {
	runtime.LockOSThread() // Linux ties the child's life to the thread that starts it
	defer runtime.UnlockOSThread()
	start := time.Now()
	processes, err := startProcess(cmd, marker)
	if err != nil {
		return call{unfinished: jobs, err: fmt.Errorf("the program did not start: %w", err)}
	}

	ctx, stop := context.WithCancelCause(ctx)
	defer stop(nil)
	if p.Timeout > 0 {
		go p.enforceTimeout(ctx, jobs, stop)
	}
	exited := make(chan struct{})
	var exitErr error
	go func() {
		exitErr = cmd.Wait()
		close(exited)
	}()
	c := call{started: true}
	select {
	case <-exited:
		if exitErr != nil {
			c.err = fmt.Errorf("the program ended with %w", exitErr)
		}
	case <-ctx.Done():
		c.err = context.Cause(ctx)
	}
	c.seconds = time.Since(start).Seconds()

	// This comes before any signal, because a signal handler may save an unfinished result.
	lastResult := start
	for _, j := range jobs {
		if !j.hasResult() {
			c.unfinished = append(c.unfinished, j)
			continue
		}
		c.finished = append(c.finished, j)
		if t := j.resultTime(); t.After(lastResult) {
			lastResult = t
		}
	}
	if c.err != nil && lastResult.After(start) {
		// The time after the last result was spent on a job that did not finish.
		c.seconds = min(c.seconds, lastResult.Sub(start).Seconds())
	}
	processes.end()
	<-exited
	return c
}

// executable resolves a path, such as ./mine, in the program's folder.
func (p *Program) executable() string {
	if name := p.Command[0]; filepath.Base(name) != name {
		return p.path(name)
	}
	return p.Command[0]
}

// Missing says why the command cannot be started on this machine, or is nil.
func (p *Program) Missing() error {
	_, err := exec.LookPath(p.executable())
	return err
}

// enforceTimeout stops a call once Timeout has passed without a new result.
func (p *Program) enforceTimeout(ctx context.Context, jobs []*Job, stop context.CancelCauseFunc) {
	limit := time.Duration(p.Timeout * float64(time.Second))
	ticker := time.NewTicker(min(limit/20, time.Second))
	defer ticker.Stop()
	finished := 0
	lastProgress := time.Now()
	for time.Since(lastProgress) < limit {
		select {
		case <-ctx.Done():
			return
		case <-ticker.C:
		}
		now := 0
		for _, j := range jobs {
			if j.hasResult() {
				now++
			}
		}
		if now > finished {
			finished = now
			lastProgress = time.Now()
		}
	}
	stop(fmt.Errorf("the program gave no result within its timeout of %g s", p.Timeout))
}

// tail returns the last lines of a log, in a form that is safe on a terminal
// and the same for every batch.
func (b *Batch) tail(log *os.File) string {
	const (
		maxBytes = 2000
		maxLines = 12
	)
	info, err := log.Stat()
	if err != nil {
		return ""
	}
	end := make([]byte, min(info.Size(), maxBytes))
	n, _ := log.ReadAt(end, info.Size()-int64(len(end))) // a part is better than nothing
	text := strings.ToValidUTF8(string(end[:n]), "\uFFFD")
	text = strings.NewReplacer(b.root, "…", "\r\n", "\n", "\r", "\n").Replace(text)
	text = strings.Map(func(r rune) rune {
		if r < ' ' && r != '\n' && r != '\t' {
			return -1
		}
		return r
	}, text)
	lines := strings.Split(strings.TrimSpace(text), "\n")
	return strings.Join(lines[max(0, len(lines)-maxLines):], "\n")
}
