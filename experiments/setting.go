package experiments

import (
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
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
	p.complete()
	if !inTime(&p) && !inTransform(&p) {
		return Setting{}, ErrNothingObserved
	}
	if p.rate <= 0 && (p.length.unit == milliseconds || p.hop.unit == milliseconds) {
		return Setting{}, errors.New("a length or hop in ms needs a sample rate, which Params.At gives")
	}
	if length := p.lengthSamples(); p.transform == mdct && (p.hopSamples() != length/2 || p.channelCount() != length) && p.framed() {
		return Setting{}, errors.New("transform mdct fixes hop and channels; leave them out, or override with hop=half channels=length")
	}
	p.restore(func(d *Parameter) bool { return !d.applies(&p) })
	if err := p.check(); err != nil {
		return Setting{}, err
	}
	return p.canonical(), nil
}

// At returns p as it applies to signals of a sample rate, with the solver's
// defaults for what was not set.
func (p Params) At(rate int) Params {
	p.rate = rate
	p.complete()
	return p
}

// complete fills in what the solver decides.
func (p *Params) complete() {
	chosen := p.solver
	p.restore(func(d *Parameter) bool { return p.given&d.place == 0 })
	if p.solver = chosen; chosen.ignoresSamples {
		p.pT = 0
	}
}

// restore puts some parameters back to the solver's defaults.
func (p *Params) restore(which func(*Parameter) bool) {
	base := defaults[p.solver]
	for i := range independent {
		if d := &independent[i]; which(d) {
			d.set(p, d.get(base))
		}
	}
}

// framed reports whether the choice of transform has any part in the case.
func (p *Params) framed() bool { return inTransform(p) || slices.Contains(p.solver.keys, "transform") }

func (p *Params) check() error {
	if p.clip.given() && p.clipSDR.given() {
		return errors.New("clip and clip_sdr both set the clipping level; give one")
	}
	if p.gaps > 0 && listsGaps(p) {
		return errors.New("gaps and gap_table both place the drop-outs; give one")
	}
	s := p.solver
	if s.declines != nil {
		if reason := s.declines(p); reason != "" {
			return Declined{s.name, reason}
		}
	}
	if err := p.checkFrame(); err != nil || s.settle == nil {
		return err
	}
	return s.settle(p)
}

// canonical names the parameters that differ from the solver's defaults, with
// numbers in place of the words that stand for them.
func (p Params) canonical() Setting {
	var words []string
	form := *defaults[p.solver]
	for i := range independent {
		// The default hop and channels follow the length that form has by now.
		d := &independent[i]
		if v := d.value(&p); v != d.value(&form) {
			d.set(&form, v)
			form.given |= d.place
			words = append(words, d.Name+"="+escaped.Replace(v.String()))
		}
	}
	if listsGaps(&form) {
		form.listing = p.listing
	}
	return Setting{form, strings.Join(words, " ")}
}

// ParseSetting is the inverse of [Setting.String]: it reads space-separated
// pairs such as "pT=0.5 bT=4".
func ParseSetting(text string) (Setting, error) {
	p := Defaults()
	if err := p.read(text); err != nil {
		return Setting{}, err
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
	if s.Repadded() {
		s.text += " padding=hop"
	}
	return s.FormerKey(numerics, checksum, paper)
}

// Repadded reports whether hop does not divide channels. Format 1 padded such a
// case to a multiple of both, so its results are not this version's.
func (s Setting) Repadded() bool {
	p := &s.params
	return p.transform == dgt && p.channelCount()%p.hopSamples() != 0
}

// FormerKey is the Key in format 1, which differs only if the setting is Repadded.
func (s Setting) FormerKey(numerics int, checksum string, paper int) string {
	words := s.keyWords()
	slices.Sort(words)
	if s.params.seed.word != published {
		paper = 0
	}
	sum := sha256.Sum256([]byte(strconv.Itoa(numerics) + " " + checksum + " " + strconv.Itoa(paper) + " " + strings.Join(words, " ")))
	return hex.EncodeToString(sum[:16])
}

// Fits says why the setting cannot run on a signal of this size, or returns nil.
func (s Setting) Fits(samples, rate int) error {
	p := &s.params
	if err := p.gapsFit(samples, rate); err != nil {
		return err
	}
	if q := p.coefficients(samples); q > maxCoefficients {
		return fmt.Errorf("hop %d and channels %d give %.3g coefficients, past the limit of %d; use a larger hop or a shorter excerpt",
			p.hopSamples(), p.channelCount(), q, maxCoefficients)
	}
	return nil
}

// Padding is the share by which padding lengthens a signal whose coefficients
// are kept, and so the number that pTF keeps. It is 0 if none is kept.
func (s Setting) Padding(samples int) float64 {
	if !inTransform(&s.params) {
		return 0
	}
	return float64(s.params.mustDesign().Padded(samples))/float64(samples) - 1
}

// Degradation returns the setting that leaves the same damage unrepaired.
func (s Setting) Degradation() Setting {
	p := s.params
	p.solver, p.reliable = &observed, keepSolved
	p.restore(func(d *Parameter) bool { return !d.applies(&p) })
	return p.canonical()
}
