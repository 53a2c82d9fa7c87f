// Package alignment finds out whether a signal is a delayed, inverted or rescaled copy of
// a reference. Such slips are common in users' methods, and make most scores far too low.
package alignment

import (
	"fmt"
	"math"

	"audiorecon/internal/english"
)

// A Mismatch is how a test signal differs from its reference. The zero value is none.
type Mismatch struct {
	// Delay is how many samples late the test signal is. It is negative if it is early.
	Delay int
	// Inverted says that the test signal has the opposite polarity.
	Inverted bool
	// GainDB is the level of the test signal over that of the reference, if that explains most of its error.
	GainDB float64
}

// Find compares test with the samples of reference that known marks, or with all of
// them if known is nil. It looks for delays of up to two seconds either way.
func Find(reference []float64, known []bool, test []float64, rate int) Mismatch {
	p := newProbe(reference, known)
	if p.energy == 0 || p.fitAt(test, 0).errorWithoutGain < negligibleError {
		return Mismatch{}
	}
	maxDelay := min(2*rate, 1<<19, min(len(reference), len(test))/2)
	delay := p.bestDelay(test, maxDelay)
	fit := p.fitAt(test, delay)
	if !(fit.errorWithGain < maxErrorOfCopy) {
		return Mismatch{} // the test signal is no copy at all
	}
	m := Mismatch{Delay: delay, Inverted: fit.gain < 0}
	gainDB := 20 * math.Log10(math.Abs(fit.gain))
	if math.Abs(gainDB) > minGainDB && fit.errorWithGain < maxErrorRatioOfRescaling*fit.errorWithSign {
		m.GainDB = gainDB
	}
	return m
}

// All errors here are energies, relative to that of the reference.
const (
	negligibleError = 1e-9
	maxErrorOfCopy  = 0.7
	// Clipping also lowers the level, but a gain removes at most 81 % of its error, which it does for a sine.
	maxErrorRatioOfRescaling = 0.15
	minGainDB                = 0.1
)

// DescribeDelay puts the delay into words, as in "480 samples (10 ms) late".
func (m Mismatch) DescribeDelay(rate int) string {
	direction := "late"
	if m.Delay < 0 {
		direction = "early"
	}
	samples := max(m.Delay, -m.Delay)
	return fmt.Sprintf("%s (%.3g ms) %s", english.Count(samples, "sample"), 1000*float64(samples)/float64(rate), direction)
}

// DescribeGain puts the gain into words, as in "6 dB too loud".
func (m Mismatch) DescribeGain() string {
	if m.GainDB < 0 {
		return fmt.Sprintf("%.3g dB too quiet", -m.GainDB)
	}
	return fmt.Sprintf("%.3g dB too loud", m.GainDB)
}
