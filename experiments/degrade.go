package experiments

import "audiorecon/dsp"

// evidence is all that a reconstruction may see. The original is no part of it.
type evidence struct {
	rate, workers int
	frame         *dsp.Frame
	time          Observation
	// coefficients and their box are nil if none is observed.
	coefficients []float64
	box          *dsp.Box
	answer       *Answer // for solver command
}

// plain is the signal as observed: its kept samples or, with none, the
// synthesis of its kept coefficients.
func (e evidence) plain(p *Params) []float64 {
	x := e.frame.Domain().New()
	if inTime(p) {
		copy(x, e.time.Values)
		return x
	}
	e.frame.Adjoint(x, e.coefficients)
	if !p.tighten {
		for i := range x {
			x[i] /= e.frame.Norm() * e.frame.Norm()
		}
	}
	return x
}

// degrade observes the case's signal in both domains.
func (r *Runner) degrade(c Case) (_ *trial, err error) {
	if c.Setting, err = c.Setting.For(c.Subject.Name); err != nil {
		return nil, err
	}
	s, p := c.Subject, &c.Setting.params
	if err := c.Setting.Fits(len(s.Samples), s.Rate); err != nil {
		return nil, err
	}
	t := &trial{Case: c, evidence: evidence{rate: s.Rate, workers: r.Workers, frame: r.frame(p, len(s.Samples)), answer: c.Answer}}
	var draws []float64
	if inTime(p) {
		draws = r.draws.get(drawsKey{s, p.seed}, func() []float64 { return s.maskDraws(p.seed) })
	}
	t.time, t.clipped = observeTime(s, p, draws)
	if inTransform(p) {
		t.coefficients, t.box = r.spectrum(s, p, t.frame).observe(p)
	}
	return t, nil
}

func (r *Runner) spectrum(s *Subject, p *Params, frame *dsp.Frame) *spectrum {
	key := spectrumKey{drawsKey{s, p.seed}, frame, p.selection, p.snrTF}
	if p.selection != random && !p.snrTF.given() {
		key.seed = seed{}
	}
	return r.spectra.get(key, func() *spectrum { return newSpectrum(s, p, frame) })
}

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
	t, err := r.degrade(c)
	if err != nil {
		return Evidence{}, err
	}
	box := t.time.box(dsp.Real(len(t.time.Values)))
	return Evidence{t.time.Values, box.Lo, box.Hi, t.time.Kept, t.coefficients, t.box, c.Setting.params.mustDesign(), t.frame}, nil
}

func (r *Runner) frame(p *Params, samples int) *dsp.Frame {
	return r.frames.get(frameKey{p.geometry(), samples, r.Workers}, func() *dsp.Frame { return p.mustDesign().Frame(samples, r.Workers) })
}

type (
	frameKey struct {
		geometry
		samples, workers int
	}
	drawsKey struct {
		subject *Subject
		seed    seed
	}
	spectrumKey struct {
		drawsKey
		frame     *dsp.Frame
		selection selection
		snr       optional[float64]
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
