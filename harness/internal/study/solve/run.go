// Package solve runs the cases of a plan in parallel, and stores each as it finishes.
package solve

import (
	"context"
	"errors"
	"runtime"
	"sync"
	"sync/atomic"

	"audiorecon/experiments"
	"audiorecon/harness/internal/journal"
	"audiorecon/harness/internal/study"
)

// A Run says where and how a plan's cases are solved.
type Run struct {
	*study.Plan
	Dir, DataDir string
	Workers      int
	// Stored is what the folder held at the start.
	Stored journal.Contents
	// Finished is called after each case, never twice at once. err is the case's failure, or nil.
	Finished func(i int, err error)
}

// shared is what the workers of a run have in common.
type shared struct {
	Run
	subjects  []*sharedSubject // parallel to Signals
	withClips []int            // the cases whose clips are saved
	store     *journal.Writer
	// stop ends the run after a fault of the store.
	stop      context.CancelCauseFunc
	reporting sync.Mutex
}

// Solve runs the cases, which must be in ascending order. A case that fails is recorded
// and the rest go on. Only the end of ctx or a fault of the store stops them.
func (r Run) Solve(ctx context.Context, cases []int) error {
	ctx, stop := context.WithCancelCause(ctx)
	defer stop(nil)
	defer runtime.KeepAlive(make([]byte, study.HeapBallast))
	s := &shared{
		Run:       r,
		subjects:  r.subjects(cases),
		withClips: r.ClipCases(),
		store:     journal.NewWriter(r.Dir),
		stop:      stop,
	}
	batches := r.batches(cases)
	var taken atomic.Int64
	var group sync.WaitGroup
	workers := min(r.Workers, len(batches))
	for n := range workers {
		// Cores that have no case of their own help inside a solve.
		w := worker{s, &experiments.Runner{Workers: (r.Workers + n) / workers}}
		group.Go(func() {
			for ctx.Err() == nil {
				next := int(taken.Add(1)) - 1
				if next >= len(batches) {
					return
				}
				w.runBatch(ctx, batches[next])
			}
		})
	}
	group.Wait()
	return errors.Join(context.Cause(ctx), s.store.Close())
}

func (s *shared) report(i int, err error) {
	s.reporting.Lock()
	defer s.reporting.Unlock()
	s.Finished(i, err)
}
