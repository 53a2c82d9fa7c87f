package experiments

import (
	"crypto/sha256"
	"fmt"
	"math"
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

func (p *Params) gapSamples(rate int) int {
	return max(1, int(math.Round(p.gapMS*float64(rate)/1000)))
}

// dropGaps clears one gap in each equal stretch of kept. A gap stays in the
// middle half of its free play, so that gaps neither touch nor reach the ends.
func (s *Subject) dropGaps(p *Params, kept []bool) {
	random, length := s.stream(p.seed, "gaps"), p.gapSamples(s.Rate)
	for g := range p.gaps {
		lo, hi := g*len(kept)/p.gaps, (g+1)*len(kept)/p.gaps
		start := lo + int(float64(hi-lo-length)*(0.25+random.Float64()/2))
		clear(kept[start : start+length])
	}
}

// gapSizes is the number of gaps and their length in samples.
func (p *Params) gapSizes(rate int) (count, length int) { return p.gaps, p.gapSamples(rate) }
