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
		_, err := b.AddPair(Label{}, []float64{0, 1}, []float64{1, 0}, 8000)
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
	return whenExists(t, filepath.Join(b.program.Dir, "ready"))
}

func whenExists(t *testing.T, path string) context.Context {
	ctx, cancel := context.WithCancel(t.Context())
	go func() {
		defer cancel()
		for ctx.Err() == nil {
			if _, err := os.Stat(path); err == nil {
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
		{`[ $n = 2 ] && { echo "no $d" >&2; exit 3; }`, "1x34 in calls of [4 1 1 1]", "exit status 3"},
		{`[ $n = 2 ] && { echo "no $d" >&2; exit 3; }`, "1x34 in calls of [4 1 1 1]", "no …/2"},
		{`exit 1`, "xxxx in calls of [4 1 1 1 1]", "exit status 1"},
		{`[ $n = 1 ] && exit 1`, "x234 in calls of [4 1 1 2]", "exit status 1"},
		// It crashes while saving job 2, after saving job 2, and before saving any job because of job 3.
		{`[ $n = 2 ] && { : > "$d/result.txt"; exit 3; }`, "1x34 in calls of [4 1 1]", "exit status 3"},
		{`[ $n = 2 ] && { echo 2 > "$d/result.txt"; exit 3; }`, "1234 in calls of [4 1 1]", ""},
		{`grep -q '/3$' "$AUDIORECON_CASES" && exit 3`, "12x4 in calls of [4 1 2 1 2 1 1]", "exit status 3"},
		{`echo warning >&2; echo cause; exit 1`, "xxxx in calls of [4 1 1 1 1]", "standard output:\ncause\nThe end of its standard error:\nwarning"},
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
	b := shellBatch(t, `[ $n = 4 ] && sleep 600; sleep 0.45`)
	b.program.Timeout = 1.2 // less than the first three cases take together
	b.Run(t.Context(), 1)
	wantError(t, wantScores(t, b, "123x in calls of [4 1]"), "timeout of 1.2 s")
}

func TestSIGTERMComesFirstAndWhatItsHandlerSavesIsNotAResult(t *testing.T) {
	b := shellBatch(t, `trap 'echo 9 > "$d/result.txt"; touch cleaned; exit 0' TERM; [ $n = 3 ] && { touch ready; while :; do sleep 0.01; done; }`)
	b.Run(cancelWhenReady(t, b), 1)
	wantError(t, wantScores(t, b, "12xx in calls of [4]"), "canceled")
	_, err := os.Stat(filepath.Join(b.program.Dir, "cleaned"))
	check(t, err)
}

func TestFinishedJobsAreNotChargedForTheTimeOfAFailedOne(t *testing.T) {
	b := shellBatch(t, `sleep 0.02; [ $n = 2 ] && { sleep 0.2; exit 1; }`)
	start := time.Now()
	b.Run(t.Context(), 1)
	first := b.jobs[0]
	if untilSaved := first.resultTime().Sub(start).Seconds(); first.seconds <= 0 || first.seconds > untilSaved {
		t.Errorf("the job took %g s, and was saved after %g s", first.seconds, untilSaved)
	}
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

func TestDefaultVariablesYieldToTheUsers(t *testing.T) {
	t.Setenv("OMP_NUM_THREADS", "5")
	t.Setenv("PYTHONUNBUFFERED", "")
	for _, want := range []string{"5555", "31313131"} {
		b := shellBatch(t, `n=$OMP_NUM_THREADS$PYTHONUNBUFFERED`)
		b.Run(t.Context(), 3)
		check(t, wantScores(t, b, want+" in calls of [4]"))
		check(t, os.Unsetenv("OMP_NUM_THREADS"))
		check(t, os.Unsetenv("PYTHONUNBUFFERED"))
	}
}

func TestOnlyTheEndOfTheOutputIsShownWithoutControlCharacters(t *testing.T) {
	b := shellBatch(t, `seq 100 1000 >&2; printf 'a\033b\rc\377' >&2; exit 1`)
	b.Run(t.Context(), 1)
	_, err := b.jobs[0].Score()
	wantError(t, err, ":\n991\n", "1000\nab\nc\uFFFD")
}
