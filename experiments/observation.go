package experiments

import (
	"cmp"
	"context"

	"audiorecon/dsp"
	"audiorecon/internal/degradation"
	"audiorecon/internal/frame"
	"audiorecon/internal/solver"
)

// Evidence is what a method gets of a case.
type Evidence struct {
	// Observed has the kept samples, and 0 elsewhere. Each original sample lies
	// from Lower to Upper. All four are as long as the signal.
	Observed, Lower, Upper []float64
	Kept                   []bool
	// Coefficients are the kept ones in Frame, and 0 elsewhere, with their Box.
	// They are nil if none is kept. Frame is the Runner's.
	Coefficients []float64
	Box          *dsp.Box
	Design       dsp.Design
	Frame        *dsp.Frame
}

// Observe degrades a case, and solves nothing.
func (r *Runner) Observe(c Case) (Evidence, error) {
	degraded, err := r.degrade(&c)
	if err != nil {
		return Evidence{}, err
	}
	box := degraded.SampleBox()
	return Evidence{
		Observed:     degraded.Samples,
		Lower:        box.Lo,
		Upper:        box.Hi,
		Kept:         degraded.Kept,
		Coefficients: degraded.Coefficients,
		Box:          degraded.CoefficientBox,
		Design:       frame.Design(&c.Setting.values),
		Frame:        degraded.Frame,
	}, nil
}

// SplitsPair reports whether selection mirrored, applied to the full spectrum as the
// authors did, keeps one coefficient of a conjugate pair without the other. A half
// spectrum cannot express that, and keeps both.
func (r *Runner) SplitsPair(c Case) bool {
	return degradation.SplitsPair(c.Subject.source, &c.Setting.values, &r.cache, r.Workers)
}

// An Observation is what is known of a signal's samples.
type Observation struct {
	// Values are as the Sensor gave them where Kept, and 0 elsewhere.
	Values []float64
	Kept   []bool
	Sensor dsp.Sensor
	// Lower and Upper, if set, bound each kept sample in place of the Sensor.
	Lower, Upper []float64
	// Rate is the sample rate that [Runner.Reconstruct] tells the solver; 0 is 44100.
	Rate int
}

// Reconstruct estimates a signal from an observation that has no known
// original. Of the setting, only the frame and the solver count.
func (r *Runner) Reconstruct(ctx context.Context, s Setting, o Observation) ([]float64, error) {
	observation := degradation.ObserveWith(o.Sensor, o.Values, o.Kept, cmp.Or(o.Rate, usualRate))
	if o.Lower != nil {
		observation.Interval = func(i int) (lo, hi float64) { return o.Lower[i], o.Upper[i] }
	}
	return solver.Key.Of(&s.values).Reconstruct(ctx, observation, s.values, r.Workers)
}
