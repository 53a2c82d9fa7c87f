package study

import (
	"context"
	"errors"
	"runtime"
	"sync"
	"sync/atomic"

	"audiorecon/experiments"
	"audiorecon/harness/internal/config"
	"audiorecon/harness/internal/journal"
	"audiorecon/harness/internal/program"
)

// A Run solves cases of a plan and stores each as it finishes.
type Run struct {
	*Plan
	Dir, DataDir string
	Workers      int
	// Stored is what the folder held at the start.
	Stored journal.Contents
	// Finished is called, one call at a time, after each case. err is its failure.
	Finished func(i int, err error)
}

// headroom is a block that is never touched. It makes Go gather that much more garbage
// before it collects, which it would otherwise do every few short cases.
const headroom = 40 << 20

// Solve runs the cases, which must be in order. A failing case is recorded and
// the rest go on; only the end of ctx or a fault of the store stops them.
func (r Run) Solve(ctx context.Context, cases []int) error {
	ctx, stop := context.WithCancelCause(ctx)
	defer stop(nil)
	defer runtime.KeepAlive(make([]byte, headroom))
	store, subjects, batches := journal.NewWriter(r.Dir), r.subjects(cases), r.batches(cases)
	var (
		next      atomic.Int64
		group     sync.WaitGroup
		reporting sync.Mutex
	)
	finished := r.Finished
	r.Finished = func(i int, err error) {
		reporting.Lock()
		defer reporting.Unlock()
		finished(i, err)
	}
	runners := min(r.Workers, len(batches))
	for n := range runners {
		group.Go(func() {
			// Cores that have no case of their own help inside a solve.
			w := worker{r, &experiments.Runner{Workers: (r.Workers + n) / runners}, subjects, store, stop}
			for k := int(next.Add(1)) - 1; k < len(batches) && ctx.Err() == nil; k = int(next.Add(1)) - 1 {
				w.do(ctx, batches[k])
			}
		})
	}
	group.Wait()
	return errors.Join(context.Cause(ctx), store.Close())
}

// maxBatchSamples bounds the temporary files of a batch, and the signals that it holds in memory.
const maxBatchSamples = 1 << 24

// batches groups the cases that go to a program in one call, in the order of
// their first. A case that needs no program stands alone.
func (r Run) batches(cases []int) (batches [][]int) {
	type state struct{ size, open, samples, cases int }
	methods := map[*config.Method]*state{}
	for _, i := range cases {
		_, v := r.Case(i)
		if methods[v.Method] == nil {
			methods[v.Method] = &state{size: r.batchSize(v.Method), samples: maxBatchSamples}
		}
		methods[v.Method].cases++
	}
	for _, i := range cases {
		signal, v := r.Case(i)
		m := methods[v.Method]
		// Smaller batches are better than idle cores.
		if m.samples += signal.Samples; m.samples > maxBatchSamples || len(batches[m.open]) >= min(m.size, (m.cases+r.Workers-1)/r.Workers) {
			m.open, m.samples, batches = len(batches), signal.Samples, append(batches, nil)
		}
		batches[m.open] = append(batches[m.open], i)
	}
	return batches
}

func (r Run) batchSize(m *config.Method) int {
	var programs []*program.Program
	for _, name := range r.Config.Metrics {
		if s := r.Config.Scorer(name); s != nil {
			programs = append(programs, &s.Program)
		}
	}
	if m.Program != nil {
		programs = append(programs, m.Program)
	}
	size := 1
	for n, p := range programs {
		if n == 0 || p.BatchSize() < size {
			size = p.BatchSize()
		}
	}
	return size
}

// A sharedSubject is in memory only from its first case to its last.
type sharedSubject struct {
	sync.Mutex
	load    func() (*experiments.Subject, error)
	waiting int
}

func (s *sharedSubject) take() (*experiments.Subject, error) {
	s.Lock()
	load := s.load
	if s.waiting--; s.waiting == 0 {
		s.load = nil
	}
	s.Unlock()
	return load()
}

func (r Run) subjects(cases []int) []*sharedSubject {
	subjects := make([]*sharedSubject, len(r.Signals))
	for n := range subjects {
		subjects[n] = &sharedSubject{load: sync.OnceValues(func() (*experiments.Subject, error) { return r.Load(&r.Signals[n], r.DataDir) })}
	}
	for _, i := range cases {
		subjects[r.signalOf(i)].waiting++
	}
	return subjects
}
