package experiments

import (
	"crypto/sha256"
	"fmt"
	"math/rand/v2"

	"gonum.org/v1/gonum/mathext/prng"
)

// stream returns the draws for one purpose. They depend on the seed and the
// signal's samples alone, so adding noise, say, does not move the mask.
func (s *Subject) stream(seed seed, purpose string) *rand.Rand {
	number := seed.number
	if seed.word == published {
		number = -1 << 62 // out of a config's reach, and fixed by stored results
	}
	return rand.New(rand.NewChaCha8(sha256.Sum256(fmt.Appendf(nil, "%d %s %s", number, s.checksum, purpose))))
}

// maskDraws returns a uniform number per sample. A sample is kept where its
// number is at most pT, so masks nest as pT grows.
func (s *Subject) maskDraws(seed seed) []float64 {
	draws, next := make([]float64, len(s.Samples)), s.stream(seed, "mask").Float64
	if seed.word == published {
		next = publishedStream()
		// The authors drew for their ten signals in turn.
		for range max(0, s.Paper-1) * len(draws) {
			next()
		}
	}
	for i := range draws {
		draws[i] = next()
	}
	return draws
}

// publishedStream is MATLAB's rand at start-up.
func publishedStream() func() float64 {
	twister := prng.NewMT19937()
	twister.Seed(5489)
	return func() float64 {
		high, low := twister.Uint32()>>5, twister.Uint32()>>6
		return (float64(high)*(1<<26) + float64(low)) / (1 << 53)
	}
}
