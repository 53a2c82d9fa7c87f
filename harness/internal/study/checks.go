package study

import (
	"fmt"
	"slices"

	"audiorecon/dsp"
	"audiorecon/experiments"
	"audiorecon/harness/internal/config"
	"audiorecon/harness/internal/journal"
)

// valueOf returns a parameter of a variant, and 0 where it has no effect.
func valueOf(v *config.Variant, name string) experiments.Value {
	params := v.Params()
	if value, applies := config.Targets(name)[0].Get(&params); applies {
		return value
	}
	return experiments.Value{}
}

// fits says why some case of the signal cannot run, or returns nil.
func (p *Plan) fits(s Signal, variants []config.Variant) error {
	if err := dsp.CheckGradable(s.Samples, s.Rate); err != nil && p.Wants("odg") {
		return fmt.Errorf("%s: %w; set metrics=sdr", s.Name, err)
	}
	for k := range variants {
		v := &variants[k]
		if err := v.Fits(s.Samples, s.Rate); err != nil {
			return fmt.Errorf("%s: %w", s.Name, err)
		}
		if every := p.Config.Trace; every > 0 && int(valueOf(v, "iterations").Number) > every*journal.MaxPoints {
			return fmt.Errorf("trace %d of %v iterations is past the limit of %d points; raise trace", every, valueOf(v, "iterations"), journal.MaxPoints)
		}
	}
	return nil
}

// damageAdvice warns of a study that leaves the degradation at its defaults, which lose nothing.
func (p *Plan) damageAdvice() []string {
	for i := range p.Len() {
		if _, v := p.Case(i); v.Degradation().String() != "solver=observed" {
			return nil
		}
	}
	return []string{"no case is degraded, so there is nothing to reconstruct; set pT, bits, clip_sdr, gaps or snr"}
}

// paddingAdvice warns where pTF is a share of markedly more than the signal.
func (p *Plan) paddingAdvice() []string {
	const tolerated = 0.1
	count, worst, most := 0, 0, tolerated
	for i := range p.Len() {
		signal, v := p.Case(i)
		if padding := v.Padding(signal.Samples); padding > tolerated {
			if count++; padding > most {
				worst, most = i, padding
			}
		}
	}
	if count == 0 {
		return nil
	}
	return []string{fmt.Sprintf("padding adds over a tenth to %d of the cases that keep coefficients, up to %.0f %% (%s): "+
		"pTF is a share of the padded signal, so they keep more than their bit rate says; use a longer excerpt or fewer channels",
		count, 100*most, p.Describe(worst))}
}

// Outdated counts the cases that an earlier version stored with a padding that was wrong.
func (p *Plan) Outdated() int {
	if p.Format > 1 {
		return 0
	}
	return len(slices.DeleteFunc(p.All(), func(i int) bool {
		_, v := p.Case(i)
		return !v.Repadded()
	}))
}
