// Package peaq gives the objective difference grade of ITU-R BS.1387: PEAQ basic,
// as PQevalAudio (Kabal, v1r0) computes it, with the signals prepared as in the
// papers on declipping. Its conformance to the Recommendation has not been tested.
//
// Grades run from about −3.9 (very annoying) to 0.2, which identical signals get.
// Amplitude 1 is 92 dB SPL, and nothing aligns the signals' delay or level.
package peaq

import (
	"errors"
	"fmt"
	"math"
	"slices"
)

// ErrNoGrade is wrapped by the errors for valid signals whose grade would mislead.
var ErrNoGrade = errors.New("no PEAQ grade")

// ErrSilentReference is the error for a reference with nothing to grade.
var ErrSilentReference = errors.New("the reference is silent to PEAQ, which needs a peak above −58 dBFS")

// Caveat returns what to know of grades at a sample rate, or "" if published ones confirm them.
func Caveat(rate int) string {
	if rate == 44100 || rate == modelRate {
		return ""
	}
	return fmt.Sprintf("PEAQ is validated at 44.1 and 48 kHz only; do not compare its grades at %d Hz with those at another rate", rate)
}

// Grade returns the grade of a time-aligned test signal.
func Grade(reference, test []float64, rate int) (float64, error) {
	return grade([]pair{{reference, test}}, rate)
}

// GradeStereo returns the joint grade of two channels. One clean channel hides
// the other's damage, so prefer a Grade of each unless a paper did this.
func GradeStereo(reference, test [2][]float64, rate int) (float64, error) {
	return grade([]pair{{reference[0], test[0]}, {reference[1], test[1]}}, rate)
}

// A pair is one channel of both signals.
type pair struct{ reference, test []float64 }

func grade(channels []pair, rate int) (float64, error) {
	v, err := evaluate(channels, rate)
	if err != nil {
		return 0, err
	}
	return -3.98 + 4.2*sigmoid(v.distortionIndex()), nil
}

func evaluate(channels []pair, rate int) (variables, error) {
	if rate < 8000 || rate > 768000 {
		return variables{}, fmt.Errorf("%w: the sample rate must be from 8000 to 768000 Hz, not %d", ErrNoGrade, rate)
	}
	prepared := make([]pair, len(channels))
	r := newResampler(rate)
	for i, c := range channels {
		samples := len(channels[0].reference)
		if err := errors.Join(check(c.reference, samples, "reference"), check(c.test, samples, "test signal")); err != nil {
			return variables{}, err
		}
		prepared[i] = pair{to16Bits(r.apply(c.reference)), to16Bits(r.apply(c.test))}
	}
	first, last, err := activeFrames(prepared)
	if err != nil {
		return variables{}, err
	}
	if last+1-max(first, startupFrames) < 4 {
		return variables{}, fmt.Errorf("%w: the reference must sound for 0.1 s, and until at least 0.6 s from its start", ErrNoGrade)
	}
	frames := make([][]frame, len(prepared))
	for i, c := range prepared {
		m := newModel()
		for n := range last + 1 {
			frames[i] = append(frames[i], m.next(c, n))
		}
	}
	return summarise(frames, first)
}

func check(x []float64, samples int, name string) error {
	if len(x) != samples {
		return fmt.Errorf("the %s has %d samples, not %d", name, len(x), samples)
	}
	if i := slices.IndexFunc(x, func(v float64) bool { return !(math.Abs(v) <= 1e300) }); i >= 0 {
		return fmt.Errorf("sample %d of the %s is %v", i, name, x[i])
	}
	return nil
}

// activeFrames returns the first and last frames that count: those between the
// places where five samples of the reference add up to more than 200.
func activeFrames(channels []pair) (first, last int, err error) {
	start, end := -1, -1
	for _, c := range channels {
		s := c.reference
		active := func(j int) bool {
			return math.Abs(s[j])+math.Abs(s[j+1])+math.Abs(s[j+2])+math.Abs(s[j+3])+math.Abs(s[j+4]) > 200
		}
		j0, j1 := 0, len(s)-5
		for j0 <= j1 && !active(j0) {
			j0++
		}
		if j0 > j1 {
			continue
		}
		for !active(j1) {
			j1--
		}
		// PQevalAudio searches 2044 samples at a time, and within those keeps the later channel's start.
		if start < 0 || j0/2044 < start/2044 || j0/2044 == start/2044 && j0 > start {
			start = j0
		}
		end = max(end, j1)
	}
	if start < 0 {
		return 0, 0, ErrSilentReference
	}
	return start / hop, (end+5)/hop - 1, nil
}
