// Package data brings signals in and out: audio files, the built-in set, and
// the excerpts and result tables that the paper's authors published.
package data

import (
	"crypto/sha256"
	"encoding/binary"
	"encoding/hex"
	"math"
	"slices"

	"audiorecon/internal/amplitude"
)

// MaxSamples is the length of the longest signal that a study takes.
const MaxSamples = 1 << 25

// Signal is one channel of audio.
type Signal struct {
	Name    string
	Rate    int
	Samples []float64
	Paper   int // position among the paper's excerpts, from 1; otherwise 0
}

// Checksum returns the SHA-256 of the rate and the samples, in hexadecimal.
func (s Signal) Checksum() string {
	h := sha256.New()
	b := binary.LittleEndian.AppendUint64(nil, uint64(s.Rate))
	h.Write(b)
	for block := range slices.Chunk(s.Samples, 4096) {
		b = b[:0]
		for _, x := range block {
			b = binary.LittleEndian.AppendUint64(b, math.Float64bits(x))
		}
		h.Write(b)
	}
	return hex.EncodeToString(h.Sum(nil))
}

// normalize scales x, which must not be all zero, to a peak of 1.
func normalize(x []float64) {
	largest := amplitude.Peak(x)
	for i := range x {
		x[i] /= largest
	}
}

// fade tapers n samples at each end with the halves of cos² on 2n points.
func fade(x []float64, n int) {
	for i := range n {
		s := math.Sin(math.Pi * float64(i) / float64(2*n-1))
		gain := roundTo24Bits(s * s)
		x[i] *= gain
		x[len(x)-1-i] *= gain
	}
}

// roundTo24Bits rounds to a multiple of 2^-24. That hides the last bits, in which CPUs
// differ, from checksums.
func roundTo24Bits(x float64) float64 {
	return float64(int64(math.Round(x*(1<<24)))) / (1 << 24)
}
