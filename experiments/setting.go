package experiments

import (
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"audiorecon/dsp"
)

// Numerics is the version of the computation. Raise it when a change alters
// results by more than rounding, so that stored ones are not reused.
const Numerics = 1

// ErrNothingObserved marks a setting that keeps no sample and no coefficient.
var ErrNothingObserved = errors.New("pT and pTF observe nothing (solver direct uses pTF alone)")

// A Setting is Params that make sense, in a form that is equal for all that
// mean the same computation.
type Setting struct {
	params Params
	text   string
}

// Setting checks p as a whole and drops whatever has no effect.
func (p Params) Setting() (Setting, error) {
	if p.solver == direct {
		p.pT = 0
	}
	if !inTime(&p) && !inTransform(&p) {
		return Setting{}, ErrNothingObserved
	}
	if p.hop = p.hopSamples(); p.hop == p.length/2 {
		p.hop = derived
	}
	if p.channels == p.length {
		p.channels = derived
	}
	if p.transform == mdct && (p.hop != derived || p.channels != derived) {
		return Setting{}, errors.New("transform mdct fixes hop and channels; leave them out, or override with hop=half channels=length")
	}
	for i := range parameters {
		if d := &parameters[i]; !d.applies(&p) {
			d.set(&p, d.get(&defaults))
		}
	}
	if err := p.check(); err != nil {
		return Setting{}, err
	}
	p.dropImpliedSteps()
	var words []string
	for i := range parameters {
		if d := &parameters[i]; d.get(&p) != d.get(&defaults) {
			v, _ := d.Get(&p)
			words = append(words, d.Name+"="+v.String())
		}
	}
	return Setting{p, strings.Join(words, " ")}, nil
}

// maxRedundancy and maxCoefficients keep a slip in hop from filling the memory.
const (
	maxRedundancy   = 1024
	maxCoefficients = 1 << 28
)

func (p *Params) check() error {
	switch {
	case p.clip != never && p.clipSDR != never:
		return errors.New("clip and clip_sdr both set the clipping level; give one")
	case p.transform == mdct && p.selection == mirrored:
		return errors.New("selection mirrored needs conjugate pairs, which transform mdct does not have")
	case p.tighten == 0 && p.transform == mdct:
		return errors.New("tighten false does not apply to transform mdct, which is orthonormal")
	case p.tighten == 0 && p.solver != general:
		return errors.New("tighten false needs solver general")
	case p.weights == byCoverage && !inTime(p):
		return errors.New("weights energy needs observed samples, and pT is 0")
	case p.tau == autoTau && p.sigma != derived:
		return errors.New("tau auto chooses sigma too; leave sigma out")
	case p.channelCount() > maxRedundancy*p.hopSamples():
		return fmt.Errorf("channels %d over hop %d is past the limit of %d coefficients a sample", p.channelCount(), p.hopSamples(), maxRedundancy)
	}
	if _, err := p.design(); err != nil {
		return fmt.Errorf("transform, window, length, hop and channels make no frame: %w", err)
	}
	if !iterative(p) {
		return nil
	}
	_, err := p.steps()
	return err
}

// dropImpliedSteps forgets a step that was given the value it would have anyway.
func (p *Params) dropImpliedSteps() {
	for _, step := range []*float64{&p.sigma, &p.tau} {
		if given := *step; given > 0 {
			before, _ := p.steps() // checked already
			*step = derived
			after, err := p.steps()
			if err != nil || math.Abs(after.Tau/before.Tau-1)+math.Abs(after.Sigma/before.Sigma-1) > 1e-15 {
				*step = given
			}
		}
	}
}

func (p *Params) formulation() dsp.Formulation {
	f := dsp.Formulation{Model: p.model, Fit: p.fit, Lambda: p.lambda}
	if p.solver == general {
		f.Algorithm = dsp.General
	}
	return f
}

func (p *Params) steps() (dsp.Steps, error) {
	design, err := p.design()
	if err != nil {
		return dsp.Steps{}, err
	}
	return p.formulation().Steps(dsp.Steps{Tau: max(p.tau, 0), Sigma: p.sigma, Rho: p.rho}, design, inTransform(p))
}

// ParseSetting is the inverse of [Setting.String]: it reads space-separated
// pairs such as "pT=0.5 bT=4".
func ParseSetting(text string) (Setting, error) {
	p := Defaults()
	for pair := range strings.FieldsSeq(text) {
		name, value, _ := strings.Cut(pair, "=")
		i := slices.IndexFunc(parameters, func(d Parameter) bool { return d.Name == name })
		if i < 0 {
			return Setting{}, fmt.Errorf("unknown parameter %q", name)
		}
		if err := parameters[i].Set(&p, valueOf(value)); err != nil {
			return Setting{}, err
		}
	}
	return p.Setting()
}

// Params returns the setting's values.
func (s Setting) Params() Params { return s.params }

// String lists the parameters that are not at their defaults, as overrides.
func (s Setting) String() string { return s.text }

// Key identifies this setting, under a version of the numerics, on the signal
// with the given checksum and place among the paper's. Defaults stay out, so a
// new parameter changes no key.
func (s Setting) Key(numerics int, checksum string, paper int) string {
	words := strings.Fields(s.text)
	slices.Sort(words)
	if s.params.seed != publishedSeed {
		paper = 0
	}
	sum := sha256.Sum256([]byte(strconv.Itoa(numerics) + " " + checksum + " " + strconv.Itoa(paper) + " " + strings.Join(words, " ")))
	return hex.EncodeToString(sum[:16])
}

// Fits says why the setting cannot run on a signal of this size, or returns nil.
func (s Setting) Fits(samples, rate int) error {
	p := &s.params
	if p.gaps > 0 && p.gapSamples(rate) >= samples/p.gaps {
		return fmt.Errorf("gaps %d of gap_ms %g do not fit in %.4g s", p.gaps, p.gapMS, float64(samples)/float64(rate))
	}
	if q := s.coefficients(samples); q > maxCoefficients {
		return fmt.Errorf("hop %d and channels %d give %.3g coefficients, past the limit of %d; use a larger hop or a shorter excerpt",
			p.hopSamples(), p.channelCount(), q, maxCoefficients)
	}
	return nil
}

func (s Setting) design() dsp.Design {
	d, _ := s.params.design() // a Setting has one
	return d
}

func (s Setting) coefficients(samples int) float64 {
	d := s.design()
	return d.Redundancy() * float64(d.Padded(samples))
}

// Cost is the setting's rough running time on a signal, in no particular unit.
func (s Setting) Cost(samples int) float64 {
	p, passes := &s.params, 30.0 // degrading and scoring
	if iterative(p) {
		weight := 1.0
		if p.solver == general || p.fit != dsp.Consistent || p.rho != 1 || p.transform == mdct {
			weight = 3
		}
		if m := p.channelCount(); m&(m-1) != 0 || m < 128 {
			weight = 20
		}
		passes += weight * float64(p.iterations)
	}
	return passes * s.coefficients(samples)
}
