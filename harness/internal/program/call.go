package program

import (
	"context"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strconv"
	"strings"
	"time"
)

// A call is one start of a program.
type call struct {
	started bool
	seconds float64
	err     error
	output  string // its end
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
	// Files, not pipes: a child that it leaves behind would hold a pipe open.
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
	cmd.Dir, cmd.Stdout, cmd.Stderr = p.Dir, logs[0], logs[1]
	// Several copies run at once, so each should keep to its share of the cores, unless the user says otherwise.
	cmd.Env = append(append([]string{"OMP_NUM_THREADS=" + strconv.Itoa(max(threads, 1))}, cmd.Environ()...), "AUDIORECON_CASES="+path)
	isolate(cmd)
	runtime.LockOSThread() // Linux ties the child's life to the thread that starts it
	defer runtime.UnlockOSThread()

	start := time.Now()
	if err := cmd.Start(); err != nil {
		c.err = fmt.Errorf("the program did not start: %w", err)
		return c
	}
	if p.Timeout > 0 {
		go p.watch(ctx, jobs, stop)
	}
	err := cmd.Wait()
	killAll(cmd)
	c = call{started: true, seconds: time.Since(start).Seconds(), output: b.tail(logs[1])}
	if c.output == "" {
		c.output = b.tail(logs[0])
	}
	if err != nil {
		if c.err = context.Cause(ctx); c.err == nil {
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

// watch stops a call once Timeout has passed without a new result.
func (p *Program) watch(ctx context.Context, jobs []*Job, stop context.CancelCauseFunc) {
	limit := time.Duration(p.Timeout * float64(time.Second))
	ticker := time.NewTicker(min(limit/20, time.Second))
	defer ticker.Stop()
	for finished, since := 0, time.Now(); time.Since(since) < limit; {
		select {
		case <-ctx.Done():
			return
		case <-ticker.C:
		}
		now := 0
		for _, j := range jobs {
			if j.answered() {
				now++
			}
		}
		if now > finished {
			finished, since = now, time.Now()
		}
	}
	stop(fmt.Errorf("the program gave no result within its timeout of %g s", p.Timeout))
}

// tail returns the last lines of a log, in a form that is safe on a terminal
// and the same for every batch.
func (b *Batch) tail(log *os.File) string {
	const mostBytes, mostLines = 2000, 12
	info, err := log.Stat()
	if err != nil {
		return ""
	}
	end := make([]byte, min(info.Size(), mostBytes))
	n, _ := log.ReadAt(end, info.Size()-int64(len(end))) // a part is better than nothing
	text := strings.NewReplacer(b.root, "…", "\r\n", "\n", "\r", "\n").Replace(strings.ToValidUTF8(string(end[:n]), "\uFFFD"))
	lines := strings.Split(strings.TrimSpace(strings.Map(func(r rune) rune {
		if r < ' ' && r != '\n' && r != '\t' {
			return -1
		}
		return r
	}, text)), "\n")
	return strings.Join(lines[max(0, len(lines)-mostLines):], "\n")
}
