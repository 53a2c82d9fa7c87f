package solver

import (
	"math"
	"slices"

	"audiorecon/internal/degradation"
	"audiorecon/internal/parameter"
)

// A Replacement says what happens after a solve to the reliable samples, which are those
// that were neither dropped nor clipped. It follows Záviška, Rajmic and Mokrý, "Audio
// declipping performance enhancement via crossfading", Signal Processing 192, 2022.
type Replacement string

const (
	keepSolved Replacement = "keep"
	replace    Replacement = "replace"
	crossfade  Replacement = "crossfade"
)

// Reliable is the key reliable.
var Reliable = parameter.Word(parameter.Declaration{
	Name: "reliable", Label: "reliable samples", Default: "keep",
	Help: "What happens after the solve to the samples that were neither clipped nor dropped. " +
		"`keep` keeps the solver's values. `replace` and `crossfade` put the observed values back",
}, keepSolved, replace, crossfade)

// fadeLength is the longest crossfade, in samples.
const fadeLength = 8

// Apply returns a solver's estimate, cut to the observation's length, with each reliable sample
// moved to its feasible interval. For a sample that is not quantized, that is the observed value.
func (r Replacement) Apply(estimate []float64, o degradation.Observation) []float64 {
	x := estimate[:len(o.Samples)]
	if r == keepSolved {
		return x
	}
	x = slices.Clone(x)
	box := o.SampleBox()
	isReliable := func(i int) bool { return !math.IsInf(box.Hi[i]-box.Lo[i], 0) }
	for end := 0; end < len(x); end++ {
		start := end
		for end < len(x) && isReliable(end) {
			end++
		}
		run := reliableRun{length: end - start, startsSignal: start == 0, endsSignal: end == len(x)}
		for i := start; i < end; i++ {
			α := 1.0
			if r == crossfade {
				α = run.weight(i - start)
			}
			x[i] = α*min(max(x[i], box.Lo[i]), box.Hi[i]) + (1-α)*x[i]
		}
	}
	return x
}

// A reliableRun is consecutive reliable samples.
type reliableRun struct {
	length                   int
	startsSignal, endsSignal bool
}

// weight is that of the observation at sample i of the run. It rises from each end that has damage beside it.
func (r reliableRun) weight(i int) float64 {
	isShort := r.length < 2*fadeLength
	if r.startsSignal && (isShort || r.endsSignal) {
		return 1
	}
	if r.length <= 2 {
		return 0.5
	}
	distance := r.length // to the nearer end that fades, from 1
	if !r.startsSignal {
		distance = i + 1
	}
	if !r.endsSignal || isShort {
		distance = min(distance, r.length-i)
	}
	fade := min(fadeLength, r.length/2)
	if distance > fade {
		return 1
	}
	return math.Pow(math.Sin(math.Pi*float64(distance)/float64(2*fade+2)), 2)
}
