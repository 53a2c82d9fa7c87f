package solve

import (
	"sync"

	"audiorecon/experiments"
)

// A sharedSubject is a signal that is in memory only from its first case to its last.
type sharedSubject struct {
	sync.Mutex
	load           func() (*experiments.Subject, error)
	remainingCases int
}

// take returns the signal for one of its cases.
func (s *sharedSubject) take() (*experiments.Subject, error) {
	s.Lock()
	load := s.load
	s.remainingCases--
	if s.remainingCases == 0 {
		s.load = nil
	}
	s.Unlock()
	return load()
}

func (r Run) subjects(cases []int) []*sharedSubject {
	subjects := make([]*sharedSubject, len(r.Signals))
	for n := range subjects {
		load := func() (*experiments.Subject, error) { return r.Load(&r.Signals[n], r.DataDir) }
		subjects[n] = &sharedSubject{load: sync.OnceValues(load)}
	}
	for _, i := range cases {
		subjects[r.SignalIndex(i)].remainingCases++
	}
	return subjects
}
