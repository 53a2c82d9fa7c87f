package dsp

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"audiorecon/dsp/internal/auditory"
)

// A Grader gives the objective difference grade against one reference, from −4
// (very annoying) to 0 (imperceptible). It is safe for concurrent use.
//
// The model is an open approximation of PEMO-Q (Huber and Kollmeier, 2006), not
// that product. It is validated on one-second signals at 44.1 kHz, where its mean
// error is about 0.07, and largest for grades from −3 to −1. Amplitude 1 means
// 100 dB SPL.
type Grader struct {
	reference *auditory.Reference
	samples   int
}

// CheckGradable says why a signal of this size cannot be graded, or returns nil.
func CheckGradable(samples, rate int) error {
	switch {
	case rate < 8000:
		return fmt.Errorf("the ODG needs a sample rate of at least 8000 Hz, not %d", rate)
	case auditory.Frames(samples, rate) == 0:
		return fmt.Errorf("the ODG needs at least 10 ms of audio, not %d samples at %d Hz", samples, rate)
	}
	return nil
}

// NewGrader prepares reference, which must not change while the Grader is used.
func NewGrader(reference []float64, rate int) (*Grader, error) {
	if err := errors.Join(CheckGradable(len(reference), rate), checkFinite(reference, "reference")); err != nil {
		return nil, err
	}
	if silent(reference) {
		return nil, errors.New("the reference is silent")
	}
	return &Grader{auditory.NewReference(reference, rate), len(reference)}, nil
}

// Grade returns the ODG of a time-aligned test signal. Its level is ignored.
func (g *Grader) Grade(test []float64) (float64, error) {
	if len(test) != g.samples {
		return 0, fmt.Errorf("the reference has %d samples and the test signal %d", g.samples, len(test))
	}
	if err := checkFinite(test, "test signal"); err != nil {
		return 0, err
	}
	if silent(test) {
		// Assimilation would grade silence as perfect.
		return -4, nil
	}
	psm := g.reference.Similarity(test)
	if psm < 0.864 {
		return max(-4, -0.22/(psm-0.98)-4.13), nil
	}
	return 16.4 * (psm - 1), nil
}

func silent(x []float64) bool {
	return !slices.ContainsFunc(x, func(v float64) bool { return math.Abs(v) > 1e-150 })
}

func checkFinite(x []float64, name string) error {
	if i := slices.IndexFunc(x, func(v float64) bool { return math.IsNaN(v) || math.IsInf(v, 0) }); i >= 0 {
		return fmt.Errorf("sample %d of the %s is %v", i, name, x[i])
	}
	return nil
}
