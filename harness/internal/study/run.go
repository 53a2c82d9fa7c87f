package study

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"sync"
	"sync/atomic"

	"audiorecon/experiments"
	"audiorecon/harness/internal/columns"
	"audiorecon/harness/internal/journal"
)

// A Run solves cases of a plan and stores each as it finishes.
type Run struct {
	*Plan
	Dir, DataDir string
	Workers      int
	// Finished is called, one call at a time, after each case. err is its failure.
	Finished func(i int, err error)
}

// Solve runs the cases, which must be in order. A failing case is recorded and
// the rest go on; only the end of ctx or a fault of the store stops them.
func (r Run) Solve(ctx context.Context, cases []int) error {
	ctx, stop := context.WithCancelCause(ctx)
	defer stop(nil)
	store, subjects := journal.NewWriter(r.Dir), r.subjects(cases)
	var (
		next      atomic.Int64
		group     sync.WaitGroup
		reporting sync.Mutex
	)
	runners := min(r.Workers, len(cases))
	for n := range runners {
		group.Go(func() {
			// Cores that have no case of their own help inside a solve.
			runner := &experiments.Runner{Workers: (r.Workers + n) / runners}
			for k := int(next.Add(1)) - 1; k < len(cases) && ctx.Err() == nil; k = int(next.Add(1)) - 1 {
				i := cases[k]
				record, failure := r.attempt(ctx, runner, subjects[i/len(r.Settings)], i)
				if failure != nil && ctx.Err() != nil {
					return
				}
				if err := store.Append(record); err != nil {
					stop(err)
					return
				}
				reporting.Lock()
				r.Finished(i, failure)
				reporting.Unlock()
			}
		})
	}
	group.Wait()
	return errors.Join(context.Cause(ctx), store.Close())
}

// attempt returns the record to store, of a success or of a failure.
func (r Run) attempt(ctx context.Context, runner *experiments.Runner, subject *sharedSubject, i int) (record journal.Record, err error) {
	signal, setting := r.Case(i)
	record = journal.Record{Key: r.Key(i), Signal: signal.Name, Case: setting.String()}
	defer func() {
		if fault := recover(); fault != nil {
			err, *runner = fmt.Errorf("internal error: %v", fault), experiments.Runner{Workers: runner.Workers}
		}
		if err != nil {
			record.Error = err.Error()
		}
	}()
	s, err := subject.take()
	if err != nil {
		return record, err
	}
	outcome, err := runner.Run(ctx, experiments.Case{Subject: s, Setting: *setting, Metrics: r.Config.Metrics})
	if err != nil {
		return record, err
	}
	if slices.Contains(r.auditioned(), i) {
		// The clips only illustrate the report; the result must not be lost over them.
		_ = saveClips(r.Dir, record.Key, s, outcome)
	}
	record.Metrics, record.Measures, record.Stop = r.Config.Metrics, columns.Stored(outcome), outcome.Stop
	return record, nil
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
		subjects[i/len(r.Settings)].waiting++
	}
	return subjects
}

// Load reads one of the plan's signals, and refuses it if it has changed.
func (p *Plan) Load(s *Signal, dataDir string) (*experiments.Subject, error) {
	signal, _, err := s.Load(dataDir, p.Config.Excerpt)
	if err != nil {
		return nil, err
	}
	if signal.Checksum() != s.Checksum {
		return nil, fmt.Errorf("%s has changed since the study was planned; run or submit it again", s.Spec)
	}
	return experiments.NewSubject(signal), nil
}

// Distinct drops the cases that repeat an earlier one, as copies of a file do.
func (p *Plan) Distinct(cases []int) []int {
	seen := make(map[string]bool, len(cases))
	return slices.DeleteFunc(slices.Clone(cases), func(i int) bool {
		key := p.Key(i)
		repeat := seen[key]
		seen[key] = true
		return repeat
	})
}
