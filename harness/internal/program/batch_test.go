//go:build unix

package program

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"
)

// shellBatch returns a batch of four jobs for a metric whose score is the job's
// number. The script first runs action for each job, with the number in $n and
// the folder in $d. It logs the size of each call in the file calls.
func shellBatch(t *testing.T, action string) *Batch {
	dir := t.TempDir()
	write(t, dir, "metric.sh", `echo $(wc -l < "$AUDIORECON_CASES") >> calls
for d in $(cat "$AUDIORECON_CASES"); do
n=${d##*/}
`+action+`
echo $n > "$d/result.txt"
done`)
	p := &Program{Command: []string{"sh", "metric.sh"}}
	check(t, p.Resolve(dir))
	b := p.NewBatch()
	t.Cleanup(b.Close)
	for range 4 {
		_, err := b.AddPair([]float64{0, 1}, []float64{1, 0}, 8000)
		check(t, err)
	}
	return b
}

// wantScores checks each job's score, with x for a failure, and then the size of
// each call. It returns the first failure.
func wantScores(t *testing.T, b *Batch, want string) (first error) {
	t.Helper()
	got := ""
	for _, j := range b.jobs {
		score, err := j.Score()
		if err == nil {
			got += fmt.Sprint(score)
			continue
		}
		got += "x"
		if first == nil {
			first = err
		}
	}
	calls, _ := os.ReadFile(filepath.Join(b.program.Dir, "calls")) // absent if there were none
	got += fmt.Sprint(" in calls of ", strings.Fields(string(calls)))
	if got != want {
		t.Errorf("got %s, want %s; the first error is %v", got, want, first)
	}
	return first
}

// cancelWhenReady returns a context that ends once the script has written the file ready.
func cancelWhenReady(t *testing.T, b *Batch) context.Context {
	ctx, cancel := context.WithCancel(t.Context())
	go func() {
		defer cancel()
		for ctx.Err() == nil {
			if _, err := os.Stat(filepath.Join(b.program.Dir, "ready")); err == nil {
				return
			}
			time.Sleep(5 * time.Millisecond)
		}
	}()
	return ctx
}

func TestAFailureAffectsOnlyItsOwnJob(t *testing.T) {
	for _, c := range []struct{ action, scores, reason string }{
		{"", "1234 in calls of [4]", ""},
		{`[ $n = 2 ] && { echo "no $d" >&2; exit 3; }`, "1x34 in calls of [4 2]", "exit status 3"},
		{`[ $n = 2 ] && { echo "no $d" >&2; exit 3; }`, "1x34 in calls of [4 2]", "no …/2"},
		{`exit 1`, "xxxx in calls of [4 3 2 1]", "exit status 1"},
		{`[ $n = 2 ] && continue`, "1x34 in calls of [4]", "wrote no result"},
		{`echo >> metric.sh`, "xxxx in calls of [4]", "metric.sh has changed since the study was planned"},
	} {
		b := shellBatch(t, c.action)
		b.Run(t.Context(), 1)
		if err := wantScores(t, b, c.scores); c.reason != "" {
			wantError(t, err, c.reason)
		}
	}
}

func TestAMissingProgramFailsEveryJob(t *testing.T) {
	b := shellBatch(t, "")
	b.program.Command = []string{"./absent"}
	check(t, b.program.Resolve(b.program.Dir))
	wantError(t, b.program.Missing(), "absent")
	b.Run(t.Context(), 1)
	wantError(t, wantScores(t, b, "xxxx in calls of []"), "did not start")
}

func TestTheTimeoutIsPerCase(t *testing.T) {
	t.Parallel()
	b := shellBatch(t, `sleep 0.6; [ $n = 4 ] && sleep 600`)
	b.program.Timeout = 1.5 // less than the first three cases take together
	b.Run(t.Context(), 1)
	wantError(t, wantScores(t, b, "123x in calls of [4]"), "timeout of 1.5 s")
}

func TestAnInterruptKeepsFinishedJobsAndCloseRemovesTheFolders(t *testing.T) {
	b := shellBatch(t, `[ $n = 3 ] && { touch ready; sleep 600; }`)
	b.Run(cancelWhenReady(t, b), 1)
	wantError(t, wantScores(t, b, "12xx in calls of [4]"), "canceled")
	b.Close()
	if _, err := os.Stat(b.root); err == nil {
		t.Errorf("%s is left behind", b.root)
	}
}

func TestThreadsAreLimitedUnlessTheUserHasSetThem(t *testing.T) {
	t.Setenv("OMP_NUM_THREADS", "5")
	for _, want := range []string{"5555", "3333"} {
		b := shellBatch(t, `n=$OMP_NUM_THREADS`)
		b.Run(t.Context(), 3)
		check(t, wantScores(t, b, want+" in calls of [4]"))
		check(t, os.Unsetenv("OMP_NUM_THREADS"))
	}
}

func TestOnlyTheEndOfTheOutputIsShownWithoutControlCharacters(t *testing.T) {
	b := shellBatch(t, `seq 100 1000 >&2; printf 'a\033b\rc\377' >&2; exit 1`)
	b.Run(t.Context(), 1)
	_, err := b.jobs[0].Score()
	wantError(t, err, ":\n991\n", "1000\nab\nc\uFFFD")
}
