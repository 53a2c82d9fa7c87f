package experiments

import (
	"context"
	"sync"
	"time"

	"audiorecon/data"
	"audiorecon/dsp"
)

// A Subject is a signal under study. Any number of Runners may share it.
type Subject struct {
	data.Signal
	checksum string
	grader   func() (*dsp.Grader, error)
}

// NewSubject prepares s, which must not change afterwards.
func NewSubject(s data.Signal) *Subject {
	return &Subject{s, s.Checksum(), sync.OnceValues(func() (*dsp.Grader, error) { return dsp.NewGrader(s.Samples, s.Rate) })}
}

// A Runner runs cases one after another, keeping what the next may reuse.
// The zero value is ready and uses one goroutine.
type Runner struct {
	// Workers is how many goroutines one solve may use. It changes no result.
	Workers int

	frames  memo[frameKey, *dsp.Frame]
	draws   memo[drawsKey, []float64]
	spectra memo[spectrumKey, *spectrum]
}

type (
	frameKey struct {
		geometry
		samples, workers int
	}
	drawsKey struct {
		subject *Subject
		seed    int64
	}
	spectrumKey struct {
		drawsKey
		frame     *dsp.Frame
		selection selection
		snr       float64
	}
)

// A memo remembers the last value made.
type memo[K comparable, V any] struct {
	key   K
	value V
}

func (m *memo[K, V]) get(key K, build func() V) V {
	if key != m.key {
		m.key, m.value = key, build()
	}
	return m.value
}

func (r *Runner) frame(s Setting, samples int) *dsp.Frame {
	return r.frames.get(frameKey{s.params.geometry(), samples, r.Workers}, func() *dsp.Frame { return s.design().Frame(samples, r.Workers) })
}

// A Case is one signal under one setting.
type Case struct {
	Subject *Subject
	Setting Setting
	// Metrics lists what to score, from [Metrics].
	Metrics []string
	// Watch, if set, sees every iterate. It slows the solve severalfold.
	Watch func(iteration int, objective, sdr float64)
}

// An Outcome is a finished case.
type Outcome struct {
	// Measures holds a value for each of [Measures]; NaN where there is none.
	Measures []float64
	// Stop says why the solver stopped; empty for direct synthesis.
	Stop string
	// Observed is the kept samples or, with none, the kept coefficients synthesized.
	Observed, Reconstructed []float64
	Kept                    []bool
	// Coefficients are the observed ones in Frame, or nil. Frame is the Runner's.
	Coefficients []float64
	Frame        *dsp.Frame
}

// Run degrades, reconstructs and scores one case.
func (r *Runner) Run(ctx context.Context, c Case) (Outcome, error) {
	s, p, samples := c.Subject, &c.Setting.params, len(c.Subject.Samples)
	if err := c.Setting.Fits(samples, s.Rate); err != nil {
		return Outcome{}, err
	}
	t := trial{Case: c, evidence: evidence{frame: r.frame(c.Setting, samples)}}
	var draws []float64
	if inTime(p) {
		draws = r.draws.get(drawsKey{s, p.seed}, func() []float64 { return s.maskDraws(p.seed) })
	}
	t.time, t.clipped = observeTime(s, p, draws)
	if inTransform(p) {
		key := spectrumKey{drawsKey{s, p.seed}, t.frame, p.selection, p.snrTF}
		if p.selection != random && p.snrTF == never {
			key.seed = 0
		}
		t.coefficients, t.box = r.spectra.get(key, func() *spectrum { return newSpectrum(s, p, t.frame) }).observe(p)
	}

	var watch func(int, dsp.Estimate)
	if c.Watch != nil {
		watch = func(i int, e dsp.Estimate) { c.Watch(i, e.Objective, dsp.SDR(s.Samples, e.Signal[:samples], nil)) }
	}
	var err error
	start := time.Now()
	if t.estimate, t.stats, err = t.reconstruct(ctx, p, watch); err != nil {
		return Outcome{}, err
	}
	t.seconds = time.Since(start).Seconds()
	t.estimate.Signal = t.estimate.Signal[:samples]

	o := Outcome{
		Observed: t.plain(p)[:samples], Reconstructed: t.estimate.Signal, Kept: t.time.Kept,
		Coefficients: t.coefficients, Frame: t.frame,
	}
	if iterative(p) {
		o.Stop = t.stats.Status.String()
	}
	o.Measures, err = t.measure()
	return o, err
}
