package peaq

import (
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// The model output variables, in the order of the network's inputs.
const (
	bandwidthRef = iota
	bandwidthTest
	totalNMR
	winModDiff1
	adb
	ehs
	avgModDiff1
	avgModDiff2
	rmsNoiseLoud
	mfpd
	relDistFrames
	variableCount
)

type variables [variableCount]float64

// startupFrames is the number of frames, half a second, that the variables of
// modulation and loudness leave out.
const startupFrames = 24

// mean returns 0 for an empty slice.
func mean(x []float64) float64 { return floats.Sum(x) / float64(max(1, len(x))) }

// meanOver averages value over the frames that have one.
func meanOver(frames []frame, value func(f *frame) (float64, bool)) float64 {
	var values []float64
	for i := range frames {
		if v, ok := value(&frames[i]); ok {
			values = append(values, v)
		}
	}
	return mean(values)
}

// summarise averages each channel's frames from first on, and then the channels.
func summarise(channels [][]frame, first int) (v variables, err error) {
	count := len(channels[0])
	onset := count
	for _, frames := range channels {
		if n := slices.IndexFunc(frames[first:], func(f frame) bool { return f.audible }); n >= 0 {
			onset = min(onset, first+n)
		}
	}
	if onset == count {
		return v, fmt.Errorf("%w: the two signals are never both audible, and silence would score better than most damage", ErrNoGrade)
	}
	for _, frames := range channels {
		own := average(frames[first:], frames[max(first, startupFrames):], frames[min(count, max(startupFrames, onset+3)):])
		floats.AddScaled(v[:], 1/float64(len(channels)), own[:])
	}
	v[adb], v[mfpd] = detection(channels, first)
	return v, nil
}

// average gives the variables of one channel, except for the two of detection.
func average(all, late, audible []frame) (v variables) {
	v[bandwidthRef] = meanOver(all, func(f *frame) (float64, bool) { return float64(f.bandwidthR), f.bandwidthR > 0 })
	v[bandwidthTest] = meanOver(all, func(f *frame) (float64, bool) { return float64(f.bandwidthT), f.bandwidthT > 0 })
	v[totalNMR] = 10 * math.Log10(meanOver(all, func(f *frame) (float64, bool) { return f.nmr, true }))
	v[ehs] = 1000 * meanOver(all, func(f *frame) (float64, bool) { return f.harmonic, f.hasHarmonic })
	v[rmsNoiseLoud] = math.Sqrt(meanOver(audible, func(f *frame) (float64, bool) { return f.noiseLoudness * f.noiseLoudness, true }))
	for i := range all {
		if all[i].nmrMax > fromDB(1.5) {
			v[relDistFrames] += 1 / float64(len(all))
		}
	}
	weight := meanOver(late, func(f *frame) (float64, bool) { return f.weight, true })
	v[avgModDiff1] = meanOver(late, func(f *frame) (float64, bool) { return f.weight * f.d1, true }) / weight
	v[avgModDiff2] = meanOver(late, func(f *frame) (float64, bool) { return f.weight * f.d2, true }) / weight
	windows := make([]float64, len(late)-3)
	for n := range windows {
		windows[n] = math.Pow(meanOver(late[n:n+4], func(f *frame) (float64, bool) { return math.Sqrt(f.d1), true }), 4)
	}
	v[winModDiff1] = math.Sqrt(mean(windows))
	return v
}

// detection gives the average distorted block and the largest filtered
// probability. In each band the channel with the larger value counts.
func detection(channels [][]frame, first int) (distortion, largest float64) {
	var filtered float64
	var detected []float64
	for n := first; n < len(channels[0]); n++ {
		missed, steps := 1.0, 0.0
		for i := range bands {
			var p, q float64
			for _, frames := range channels {
				p, q = max(p, frames[n].detection[i]), max(q, frames[n].steps[i])
			}
			missed *= 1 - p
			steps += q
		}
		largest = max(largest, smooth(&filtered, 0.9, 1-missed))
		if missed < 0.5 {
			detected = append(detected, steps)
		}
	}
	switch {
	case len(detected) == 0:
		return 0, largest
	case mean(detected) <= 0:
		return -0.5, largest
	}
	return math.Log10(mean(detected)), largest
}

// network is the Recommendation's: each input's range, and its weights in the three hidden nodes.
var network = [variableCount]struct {
	low, high float64
	weights   [3]float64
}{
	bandwidthRef:  {393.916656, 921, [3]float64{-0.502657, 0.436333, 1.219602}},
	bandwidthTest: {361.965332, 881.131226, [3]float64{4.307481, 3.246017, 1.123743}},
	totalNMR:      {-24.045116, 16.212030, [3]float64{4.984241, -2.211189, -0.192096}},
	winModDiff1:   {1.110661, 107.137772, [3]float64{0.051056, -1.762424, 4.331315}},
	adb:           {-0.206623, 2.886017, [3]float64{2.321580, 1.789971, -0.754560}},
	ehs:           {0.074318, 13.933351, [3]float64{-5.303901, -3.452257, -10.814982}},
	avgModDiff1:   {1.113683, 63.257874, [3]float64{2.730991, -6.111805, 1.519223}},
	avgModDiff2:   {0.950345, 1145.018555, [3]float64{0.624950, -1.331523, -5.955151}},
	rmsNoiseLoud:  {0.029985, 14.819740, [3]float64{3.102889, 0.871260, -5.922878}},
	mfpd:          {0.000101, 1, [3]float64{-1.051468, -0.939882, -0.142913}},
	relDistFrames: {0, 1, [3]float64{-1.804679, -0.503610, -0.620456}},
}

func sigmoid(x float64) float64 { return 1 / (1 + math.Exp(-x)) }

// distortionIndex runs the network. Its inputs are not clamped to their ranges.
func (v variables) distortionIndex() float64 {
	y := [3]float64{-2.518254, 0.654841, -2.207228}
	for i, input := range network {
		floats.AddScaled(y[:], (v[i]-input.low)/(input.high-input.low), input.weights[:])
	}
	return -0.307594 - 3.817048*sigmoid(y[0]) + 4.107138*sigmoid(y[1]) + 4.629582*sigmoid(y[2])
}
