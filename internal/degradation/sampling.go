package degradation

import (
	"gonum.org/v1/gonum/mathext/prng"

	"audiorecon/internal/parameter"
	"audiorecon/internal/results"
)

// SampleFraction is the key pT.
var SampleFraction = parameter.Float(parameter.Declaration{
	Name: "pT", Label: "p_{T}", Default: "1",
	Quantity: results.TimeFraction, AffectsBitRate: true,
	Numbers: parameter.Fraction,
	Help:    "Fraction of the samples that is kept, drawn at random",
})

// sampling keeps a sample where its random number is at most pT, so a larger pT
// keeps all the samples that a smaller one keeps.
var sampling = Degradation{
	Name:   "sampling",
	Switch: SampleFraction.Parameter,
	Random: true,
	Damage: ScatteredLoss,
	ApplyToSamples: func(s *Samples, v *parameter.Values) {
		draws := s.cache.maskDraws.get(maskKey{s.Source, Seed.Of(v)}, func() []float64 { return maskDraws(s.Source, v) })
		fraction := SampleFraction.Of(v)
		for i, draw := range draws {
			isDrawn := draw <= fraction
			s.Kept[i] = s.Kept[i] && isDrawn
		}
	},
}

type maskKey struct {
	source *Source
	seed   parameter.Value
}

// maskDraws returns a uniform random number for each sample.
func maskDraws(source *Source, v *parameter.Values) []float64 {
	draws := make([]float64, len(source.Samples))
	next := source.Random(v, "mask").Float64
	if Seed.Of(v).Word == PublishedSeed {
		next = matlabRand()
		// The authors drew the masks of their ten signals one after another.
		for range max(0, source.Paper-1) * len(draws) {
			next()
		}
	}
	for i := range draws {
		draws[i] = next()
	}
	return draws
}

// matlabRand returns MATLAB's rand as it is at start-up.
func matlabRand() func() float64 {
	twister := prng.NewMT19937()
	twister.Seed(5489)
	return func() float64 {
		high := twister.Uint32() >> 5
		low := twister.Uint32() >> 6
		return (float64(high)*(1<<26) + float64(low)) / (1 << 53)
	}
}
