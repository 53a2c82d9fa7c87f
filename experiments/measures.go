package experiments

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"audiorecon/dsp"
	"audiorecon/dsp/peaq"
)

// A Measure is the declaration of one column of results.
type Measure struct {
	Name, Label, Unit, Help string
	// Metric is the entry of a config's metrics that asks for it; empty if it
	// is always taken.
	Metric   string
	expected func(*Params) bool
	take     func(*trial) (float64, error)
}

var measures = []Measure{
	{"sdr", "SDR", "dB", "Signal-to-distortion ratio", "sdr", always, exact(func(t *trial) float64 { return t.sdr(nil) })},
	{"sdr_missing", "SDR on missing samples", "dB", "SDR on the samples that were dropped", "sdr", dropsSamples,
		exact(func(t *trial) float64 { return t.sdr(func(i int) bool { return !t.time.Kept[i] }) })},
	{"sdr_observed", "SDR on observed samples", "dB", "SDR on the samples that were kept", "sdr", inTime,
		exact(func(t *trial) float64 { return t.sdr(func(i int) bool { return t.time.Kept[i] }) })},
	{"delta_sdr_clipped", "ΔSDR on clipped samples", "dB", "Gain in SDR over the observation, on the kept samples that were clipped", "sdr", clipsSamples,
		exact((*trial).clippedGain)},
	{"odg", "ODG", "", "Objective difference grade, −4 to 0, from an open approximation of PEMO-Q", "odg", always, (*trial).odg},
	{"seconds", "solver time", "s", "Time that the reconstruction took", "", always, exact(func(t *trial) float64 { return t.elapsed })},
	{"iterations_used", "iterations used", "", "Iterations run", "", iterates, exact(func(t *trial) float64 { return known(t.iterations) })},
	{"objective", "objective", "", "Weighted ℓ1 norm, plus any distance terms", "", iterates, exact(func(t *trial) float64 { return known(t.objective) })},
	{"violation", "constraint violation", "", "Root of the summed squared distances to the boxes", "", iterates,
		exact(func(t *trial) float64 { return known(t.violation) })},
	{"tau_used", "last τ", "", "Primal step of the last iteration", "", iterates, exact(func(t *trial) float64 { return known(t.tau) })},
	{"sigma_used", "last σ", "", "Dual step of the last iteration", "", iterates, exact(func(t *trial) float64 { return known(t.sigma) })},
	{"peaq", "PEAQ", "", "Objective difference grade, about −3.9 to 0.2, by PEAQ basic, as PQevalAudio", "peaq", always, (*trial).peaq},
}

func always(*Params) bool     { return true }
func iterates(p *Params) bool { return p.solver.iterates }

// Expected reports whether cases of the setting can have the measure.
func (m Measure) Expected(s Setting) bool { return m.expected(&s.params) }

// Iterates reports whether the setting's solver has a trace.
func (s Setting) Iterates() bool { return iterates(&s.params) }

// Measures lists the declarations, in column order.
func Measures() []Measure { return slices.Clone(measures) }

// Metrics lists the scores that a case can be asked for.
func Metrics() (names []string) {
	for _, m := range measures {
		if m.Metric != "" && !slices.Contains(names, m.Metric) {
			names = append(names, m.Metric)
		}
	}
	return names
}

func exact(take func(*trial) float64) func(*trial) (float64, error) {
	return func(t *trial) (float64, error) { return take(t), nil }
}

// known is NaN for what a solver does not have.
func known[T quantity](x *T) float64 {
	if x == nil {
		return math.NaN()
	}
	return float64(*x)
}

func (t *trial) measure() (values []float64, err error) {
	values = make([]float64, len(measures))
	for i, m := range measures {
		if values[i] = math.NaN(); m.Metric == "" || slices.Contains(t.Metrics, m.Metric) {
			if values[i], err = m.take(t); err != nil {
				return nil, fmt.Errorf("%s: %w", m.Name, err)
			}
		}
	}
	return values, nil
}

func (t *trial) sdr(among func(int) bool) float64 {
	return dsp.SDR(t.Subject.Samples, t.signal, among)
}

func (t *trial) clippedGain() float64 {
	if !slices.Contains(t.clipped, true) {
		return math.NaN()
	}
	clipped := func(i int) bool { return t.clipped[i] }
	return t.sdr(clipped) - dsp.SDR(t.Subject.Samples, t.time.Values, clipped)
}

func (t *trial) odg() (float64, error) {
	grader, err := t.Subject.grader()
	if err != nil {
		return 0, err
	}
	return grader.Grade(t.signal)
}

func (t *trial) peaq() (float64, error) {
	grade, err := peaq.Grade(t.Subject.Samples, t.signal, t.Subject.Rate)
	if errors.Is(err, peaq.ErrNoGrade) || errors.Is(err, peaq.ErrSilentReference) {
		// The case's other measures stand, so it has not failed.
		t.remarks = append(t.remarks, err.Error())
		return math.NaN(), nil
	}
	if caveat := peaq.Caveat(t.Subject.Rate); caveat != "" {
		t.remarks = append(t.remarks, caveat)
	}
	return grade, err
}
