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
	seconds float64
	err     error
	output  string // the last lines
}

// explain adds the end of the output to err. It is nil if there is neither.
func (c call) explain(err error) error {
	switch {
	case c.output == "":
		return err
	case err == nil:
		return fmt.Errorf("the program's output ends:\n%s", c.output)
	}
	return fmt.Errorf("%w; its output ends:\n%s", err, c.output)
}

func (b *Batch) call(ctx context.Context, jobs []*Job, threads int) (c call) {
	var list strings.Builder
	for _, j := range jobs {
		list.WriteString(j.dir + "\n")
	}
	path := filepath.Join(b.root, "cases.txt")
	if c.err = os.WriteFile(path, []byte(list.String()), 0o600); c.err != nil {
		return c
	}
	// Files, not pipes: a child process that the program leaves behind would hold a pipe open.
	var logs [2]*os.File
	for i, name := range []string{"stdout", "stderr"} {
		if logs[i], c.err = os.Create(filepath.Join(b.root, name)); c.err != nil {
			return c
		}
		defer func() { _ = logs[i].Close() }() // only the program writes to it
	}

	ctx, stop := context.WithCancelCause(ctx)
	defer stop(nil)
	p := b.program
	cmd := exec.CommandContext(ctx, p.executable(), p.Command[1:]...)
	cmd.Dir = p.Dir
	cmd.Stdout = logs[0]
	cmd.Stderr = logs[1]
	// Several copies run at once, so each should keep to its share of the cores, unless the user says otherwise.
	defaults := []string{"OMP_NUM_THREADS=" + strconv.Itoa(max(threads, 1))}
	cmd.Env = slices.Concat(defaults, cmd.Environ(), []string{"AUDIORECON_CASES=" + path})
	configureProcess(cmd)
	runtime.LockOSThread() // Linux ties the child's life to the thread that starts it
	defer runtime.UnlockOSThread()

	start := time.Now()
	if err := cmd.Start(); err != nil {
		c.err = fmt.Errorf("the program did not start: %w", err)
		return c
	}
	if p.Timeout > 0 {
		go p.enforceTimeout(ctx, jobs, stop)
	}
	err := cmd.Wait()
	killRemaining(cmd)
	c = call{started: true, seconds: time.Since(start).Seconds(), output: b.tail(logs[1])}
	if c.output == "" {
		c.output = b.tail(logs[0])
	}
	if err != nil {
		c.err = context.Cause(ctx)
		if c.err == nil {
			c.err = fmt.Errorf("the program ended with %w", err)
		}
	}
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
