package data

import (
	"math"
	"math/rand/v2"
	"sync"
)

// The conversions to float64 around products in this file forbid fused
// multiply-adds, so that every CPU synthesizes the same samples.

const builtinRate = 44100

// An instrument is a recipe for one second of a synthetic note.
type instrument struct {
	name    string
	pitch   float64 // Hz
	attack  float64 // seconds
	vibrato float64 // depth, as a fraction of the pitch
	noise   float64 // level of breath or bow noise
	count   int
	partial func(k float64) partial // for k = 1 … count
}

// A partial has a frequency relative to the pitch, and a decay in 1/s.
type partial struct{ ratio, level, decay float64 }

var instruments = []instrument{
	{name: "pluck", pitch: 196, attack: 0.002, noise: 0.0005, count: 24, partial: func(k float64) partial {
		// A stiff string, plucked near a seventh of its length.
		return partial{k + float64(0.00005*k*k*k), sine(k/14.6) / k, 1.5 + float64(0.7*k)}
	}},
	{name: "bell", pitch: 523.25, attack: 0.001, noise: 0.0003, count: 12, partial: func(k float64) partial {
		ratios := [...]float64{0.5, 1, 1.004, 1.19, 1.51, 2, 2.52, 3.01, 4.17, 5.43, 6.8, 8.21}
		return partial{ratios[int(k)-1], 3 / (2 + k), 0.5 + float64(0.45*k)}
	}},
	{name: "reed", pitch: 293.66, attack: 0.04, vibrato: 0.001, noise: 0.002, count: 17, partial: func(k float64) partial {
		level := 1 / (1 + float64(0.12*k*k))
		if int(k)%2 == 0 { // a closed pipe favours odd harmonics
			level /= 10
		}
		return partial{k, level, 0.15}
	}},
	{name: "bowed", pitch: 440, attack: 0.09, vibrato: 0.006, noise: 0.004, count: 24, partial: func(k float64) partial {
		// A sawtooth through a body that resonates near the sixth harmonic.
		body := 1/(1+float64(0.02*k*k)) + 0.8/(1+float64((k-6)*(k-6)))
		return partial{k, body / k, 0.1}
	}},
}

func (in instrument) synthesize() []float64 {
	random := rand.NewPCG(uint64(in.pitch), 2020)
	uniform := func() float64 { return float64(random.Uint64()>>11) / (1 << 53) }

	cycles := make([]float64, builtinRate) // of the pitch, up to each sample
	for i := 1; i < len(cycles); i++ {
		bend := float64(in.vibrato * sine(5.5*float64(i)/builtinRate))
		cycles[i] = cycles[i-1] + in.pitch*(1+bend)/builtinRate
	}
	x := make([]float64, builtinRate)
	for k := 1; k <= in.count; k++ {
		p := in.partial(float64(k))
		phase := uniform()
		level := p.level
		loss := 1 - p.decay/builtinRate
		for i := range x {
			x[i] += float64(level * sine(phase+float64(p.ratio*cycles[i])))
			level *= loss
		}
	}
	for i := range x {
		x[i] += float64(in.noise * (uniform() - uniform()))
		x[i] *= min(1, float64(i)/(in.attack*builtinRate))
	}
	fade(x, 200)
	normalize(x)
	for i := range x {
		x[i] = roundTo24Bits(x[i])
	}
	return x
}

const sineSteps = 4096

var sineTable = sync.OnceValue(func() *[sineSteps + 1]float64 {
	var table [sineSteps + 1]float64
	for i := range table {
		table[i] = roundTo24Bits(math.Sin(2 * math.Pi * float64(i) / sineSteps))
	}
	return &table
})

// sine returns sin(2π cycles) within 4e-7, for cycles ≥ 0.
func sine(cycles float64) float64 {
	position := float64(cycles * sineSteps)
	whole := int64(position)
	pair := sineTable()[whole%sineSteps:]
	return pair[0] + float64((position-float64(whole))*(pair[1]-pair[0]))
}
