package experiments

import (
	"audiorecon/internal/alignment"
	"audiorecon/internal/degradation"
)

// mismatchRemarks warns if a result from elsewhere is a delayed, inverted or rescaled copy of what its method was given.
func mismatchRemarks(c Case, degraded degradation.Degraded, o Outcome) []string {
	var reliable []bool // nil for all, where the observation is synthesized from coefficients
	if degradation.ObservesSamples(&c.Setting.values) {
		reliable = make([]bool, len(degraded.Kept))
		for i := range reliable {
			reliable[i] = degraded.Kept[i] && !degraded.Clipped[i]
		}
	}
	found := alignment.Find(o.Observed, reliable, o.Reconstructed, c.Subject.Rate)
	var remarks []string
	if found.Delay != 0 {
		remarks = append(remarks, "the result is shifted in time against the method's input, which makes its scores too low\n"+found.DescribeDelay(c.Subject.Rate))
	}
	if found.Inverted {
		remarks = append(remarks, "the result has the opposite polarity to the method's input, which makes its SDR too low")
	}
	if found.GainDB != 0 {
		remarks = append(remarks, "the result is at another level than the method's input, which makes its scores too low\n"+found.DescribeGain())
	}
	return remarks
}
