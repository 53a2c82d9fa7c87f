// Package stoi predicts the intelligibility of speech. It computes STOI (Taal, Hendriks, Heusdens
// and Jensen, IEEE TASLP 19(7), 2011) and ESTOI (Jensen and Taal, IEEE/ACM TASLP 24(11), 2016),
// with the conventions of pystoi 0.4.1.
package stoi

import (
	"errors"
	"fmt"
	"math"

	"gonum.org/v1/gonum/floats"
)

// ErrTooLittleSpeech says that the reference does not sound for long enough to have a score.
var ErrTooLittleSpeech = errors.New("the reference needs about 0.4 s within 40 dB of its loudest part")

const (
	// segmentFrames is the number of frames over which envelopes are compared, about 384 ms.
	segmentFrames = 30
	ε             = 0x1p-52
)

// A Reference is clean speech, analysed once for any number of tests. It is safe for concurrent use.
type Reference struct {
	length    int
	resampler *resampler
	// soundingFrames lists the frames at 10 kHz that are not silent.
	soundingFrames []int
	envelopes      envelopes
}

// NewReference analyses the clean signal x.
func NewReference(x []float64, rate int) (*Reference, error) {
	if rate <= 0 {
		return nil, fmt.Errorf("the sample rate must be positive, not %d", rate)
	}
	r := &Reference{length: len(x), resampler: resamplerFor(rate)}
	resampled := r.resampler.apply(x)
	r.soundingFrames = soundingFrames(resampled)
	if len(r.soundingFrames)-1 < segmentFrames || floats.Norm(x, math.Inf(1)) == 0 {
		return nil, ErrTooLittleSpeech
	}
	r.envelopes = bandEnvelopes(joinFrames(resampled, r.soundingFrames))
	return r, nil
}

// STOI scores the test signal y, which must be as long as the reference. The score is from −1 to 1.
func (r *Reference) STOI(y []float64) float64 { return r.meanOverSegments(y, stoiOfSegment) }

// ESTOI is the extended STOI, which also accounts for modulated noise and for gaps.
func (r *Reference) ESTOI(y []float64) float64 { return r.meanOverSegments(y, estoiOfSegment) }

// A segment has the envelope of each band over some consecutive frames.
type segment [bands][segmentFrames]float64

func (r *Reference) meanOverSegments(y []float64, score func(x, y *segment) float64) float64 {
	if len(y) != r.length {
		panic("stoi: signals differ in length")
	}
	test := bandEnvelopes(joinFrames(r.resampler.apply(y), r.soundingFrames))
	count := len(test[0]) - segmentFrames + 1
	sum := 0.0
	var X, Y segment
	for start := range count {
		for band := range bands {
			copy(X[band][:], r.envelopes[band][start:])
			copy(Y[band][:], test[band][start:])
		}
		sum += score(&X, &Y)
	}
	return sum / float64(count)
}

// maxRatio limits the test's envelope, so that the signal-to-distortion ratio is at least −15 dB.
var maxRatio = 1 + math.Pow(10, 0.75)

// stoiOfSegment is the mean over bands of the correlation between the envelopes. It changes its arguments.
func stoiOfSegment(clean, test *segment) float64 {
	sum := 0.0
	for band := range bands {
		x := clean[band][:]
		y := test[band][:]
		gain := norm(x) / (norm(y) + ε)
		for i := range y {
			y[i] = min(gain*y[i], maxRatio*x[i])
		}
		removeMean(x)
		removeMean(y)
		sum += floats.Dot(x, y) / ((norm(x) + ε) * (norm(y) + ε))
	}
	return sum / bands
}

// estoiOfSegment is the mean over frames of the correlation between the normalized spectra. It changes its arguments.
func estoiOfSegment(clean, test *segment) float64 {
	for band := range bands {
		standardize(clean[band][:])
		standardize(test[band][:])
	}
	sum := 0.0
	x := make([]float64, bands)
	y := make([]float64, bands)
	for frame := range segmentFrames {
		for band := range bands {
			x[band] = clean[band][frame]
			y[band] = test[band][frame]
		}
		standardize(x)
		standardize(y)
		sum += floats.Dot(x, y)
	}
	return sum / segmentFrames
}

// standardize gives v a mean of 0 and a norm of 1. A constant v becomes 0, where pystoi adds random dither.
func standardize(v []float64) {
	before := norm(v)
	removeMean(v)
	after := norm(v)
	if after <= 1e-12*before {
		clear(v)
		return
	}
	floats.Scale(1/after, v)
}

func removeMean(v []float64) { floats.AddConst(-floats.Sum(v)/float64(len(v)), v) }

func norm(v []float64) float64 { return math.Sqrt(floats.Dot(v, v)) }
