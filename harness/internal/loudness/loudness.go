// Package loudness measures integrated loudness, as ITU-R BS.1770 defines it.
package loudness

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"
)

const (
	hopsPerBlock = 4
	absoluteGate = -70 // LUFS
	relativeGate = -10 // LU
)

// hop is the distance between blocks, which is 100 ms, in samples.
func hop(rate int) int { return int(math.Round(float64(rate) / 10)) }

// IsShort reports whether a signal is shorter than one block of 400 ms. The standard
// has no value for it, and Integrated takes the whole signal as one block.
func IsShort(samples, rate int) bool { return samples < hopsPerBlock*hop(rate) }

// Integrated returns the loudness in LUFS of one or two channels of equal length.
// ok is false for silence, in which no block is above the absolute gate.
func Integrated(rate int, channels ...[]float64) (lufs float64, ok bool) {
	powers := blockPowers(kWeighted(channels[0], rate), rate)
	for _, x := range channels[1:] {
		floats.Add(powers, blockPowers(kWeighted(x, rate), rate))
	}
	powers = above(powers, absoluteGate)
	if len(powers) == 0 {
		return 0, false
	}
	powers = above(powers, level(stat.Mean(powers, nil))+relativeGate)
	return level(stat.Mean(powers, nil)), true
}

func level(power float64) float64 { return -0.691 + 10*math.Log10(power) }

func above(powers []float64, gate float64) []float64 {
	return slices.DeleteFunc(powers, func(p float64) bool { return !(level(p) > gate) })
}

// blockPowers returns the mean square of each whole block.
func blockPowers(x []float64, rate int) []float64 {
	length := min(hopsPerBlock*hop(rate), len(x))
	var powers []float64
	for start := 0; start+length <= len(x); start += hop(rate) {
		block := x[start : start+length]
		powers = append(powers, floats.Dot(block, block)/float64(length))
	}
	return powers
}
