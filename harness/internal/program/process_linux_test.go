package program

import (
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"
	"time"

	"audiorecon/internal/testkit"
)

func TestNoChildOutlivesItsCall(t *testing.T) {
	testkit.Program(t, "timeout")
	testkit.Program(t, "setsid")
	defer func(usual time.Duration) { gracePeriod = usual }(gracePeriod)
	gracePeriod = 100 * time.Millisecond
	// The child writes its process id to ready, which interrupts the run.
	const child = `sh -c 'echo $$ > pid; mv pid ready; exec sleep 60'`
	const wait = `; until [ -e ready ]; do sleep 0.01; done`
	for name, c := range map[string]struct {
		action      string
		interrupted bool
	}{
		"plain":                             {child, true},
		"ignoring SIGTERM":                  {`trap '' TERM; ` + child, true},
		"under timeout":                     {"timeout 60 " + child, true},
		"new session, no environment":       {`trap '' TERM; env -i PATH="$PATH" setsid ` + child, true},
		"orphan in a new session":           {"(setsid " + child + " &)" + wait + "; exit", false},
		"orphan in a group, no environment": {`(env -i PATH="$PATH" timeout 60 ` + child + " &)" + wait + "; exit", false},
	} {
		b := shellBatch(t, c.action)
		ctx := t.Context()
		if c.interrupted {
			ctx = cancelWhenReady(t, b)
		}
		b.Run(ctx, 1)
		text, err := os.ReadFile(filepath.Join(b.program.Dir, "ready"))
		check(t, err)
		id, err := strconv.Atoi(strings.TrimSpace(string(text)))
		check(t, err)
		if p, exists := readProcess(id); exists && !p.zombie {
			t.Errorf("%s: process %d is still running", name, id)
		}
	}
}

func TestACallDoesNotEndAnotherBatchsProcesses(t *testing.T) {
	// The second batch starts while the first is running, and is still running when the first ends.
	signals := t.TempDir()
	t.Setenv("SIGNALS", signals)
	first := shellBatch(t, `touch "$SIGNALS/first"; until [ -e "$SIGNALS/second" ]; do sleep 0.01; done`)
	second := shellBatch(t, `touch "$SIGNALS/second"; until [ -e "$SIGNALS/ended" ]; do sleep 0.01; done`)
	done := make(chan struct{})
	go func() {
		<-whenExists(t, filepath.Join(signals, "first")).Done()
		second.Run(t.Context(), 1)
		close(done)
	}()
	first.Run(t.Context(), 1)
	write(t, signals, "ended", "")
	<-done
	check(t, wantScores(t, second, "1234 in calls of [4]"))
}

// A process without a controlling terminal cannot be stopped for reading from one.
func TestAProgramLeadsItsOwnSessionAndHasNoTerminal(t *testing.T) {
	b := shellBatch(t, `set -- $(cat /proc/$$/stat); [ $6 = $$ ] && [ $7 = 0 ] || exit 1; read line && exit 2`)
	b.Run(t.Context(), 1)
	check(t, wantScores(t, b, "1234 in calls of [4]"))
}
