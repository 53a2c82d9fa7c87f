package metric

import "sync"

// A Reference is the original signal. Any number of goroutines may score against it.
type Reference struct {
	// Samples must not change.
	Samples []float64
	Rate    int

	analyses sync.Map // of functions made by sync.OnceValues, by their *analysis
}

// An analysis is a costly step of a metric that depends on the reference alone.
type analysis[T any] struct {
	compute func(samples []float64, rate int) (T, error)
}

// of computes the analysis only once for each reference.
func (a *analysis[T]) of(r *Reference) (T, error) {
	once := sync.OnceValues(func() (T, error) { return a.compute(r.Samples, r.Rate) })
	stored, _ := r.analyses.LoadOrStore(a, once)
	return stored.(func() (T, error))()
}
