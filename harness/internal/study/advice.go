package study

import (
	"fmt"
	"math"

	"audiorecon/harness/internal/config"
	"audiorecon/internal/degradation"
	"audiorecon/internal/english"
	"audiorecon/internal/frame"
	"audiorecon/internal/solver"
)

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

// publishedRate is the sample rate of the papers from which the solvers' default windows are taken.
const publishedRate = 44100

// windowAdvice warns where a default window, which is in samples, does not suit the signal.
func (p *Plan) windowAdvice() []string {
	const toleratedRatio = 1.5
	length := config.Targets(frame.Length.Name)[0]
	defaultLengths := map[*config.Variant]int{}
	var groups casesByText
	for i := range p.Len() {
		signal, v := p.Case(i)
		if _, known := defaultLengths[v]; !known && !length.IsGiven(&v.Asked[0]) {
			defaultLengths[v] = int(valueOf(v, length.Name).Number) // 0 if it has no effect
		}
		samples := defaultLengths[v]
		ratio := float64(signal.Rate) / publishedRate
		isFarOff := max(ratio, 1/ratio) > toleratedRatio
		if samples == 0 || !isFarOff && samples <= signal.Samples {
			continue
		}
		window := fmt.Sprintf("the default window of solver %v has %d samples", valueOf(v, solver.Key.Name), samples)
		published := math.Round(1000 * float64(samples) / publishedRate)
		if isFarOff {
			groups.add(fmt.Sprintf("%s, which is %.0f ms at %d Hz, and was published as %g ms; that can cost several dB, so consider `length: %[4]gms`",
				window, 1000*float64(samples)/float64(signal.Rate), signal.Rate, published), i)
		}
		if samples > signal.Samples {
			groups.add(window+", which is longer than the signal; set a shorter length", i)
		}
	}
	var advice []string
	for _, g := range groups.list {
		signal, _ := p.Case(g.firstCase)
		advice = append(advice, fmt.Sprintf("%s (%s, first on %s)", g.text, english.Count(g.count, "case"), signal.Name))
	}
	return advice
}

// missingFramesAdvice warns where frames are missing but every sample is known, as it is by default.
func (p *Plan) missingFramesAdvice() []string {
	const inTime = degradation.MissingSamples | degradation.ClippedSamples | degradation.QuantizedSamples | degradation.NoisySamples
	for _, variants := range p.variantsAtRate {
		for k := range variants {
			if damage := variants[k].Damage(); damage.Has(degradation.MissingFrames) && !damage.Has(inTime) {
				return []string{"frames are missing, but every sample is observed exactly, so nothing is lost; set pT to 0"}
			}
		}
	}
	return nil
}
