package study

import "fmt"

// noDamageAdvice warns of a study in which every degradation is off.
func (p *Plan) noDamageAdvice() []string {
	for i := range p.Len() {
		if DegradationText(p.Variant(i).Degradation()) != "" {
			return nil
		}
	}
	return []string{"no case is degraded, so there is nothing to reconstruct; set a key such as pT, bits, clip_sdr, gaps or snr"}
}

// paddingAdvice warns where pTF is a fraction of much more than the signal.
func (p *Plan) paddingAdvice() []string {
	const tolerated = 0.1
	var count, worstCase int
	var worstPadding float64
	for i := range p.Len() {
		signal, v := p.Case(i)
		padding := v.Padding(signal.Samples)
		if padding <= tolerated {
			continue
		}
		count++
		if padding > worstPadding {
			worstCase = i
			worstPadding = padding
		}
	}
	if count == 0 {
		return nil
	}
	return []string{fmt.Sprintf("padding adds over a tenth to %d of the cases that keep coefficients, up to %.0f %% (%s): "+
		"pTF is a fraction of the padded signal, so they keep more than their bit rate says; use a longer excerpt or fewer channels",
		count, 100*worstPadding, p.Describe(worstCase))}
}
