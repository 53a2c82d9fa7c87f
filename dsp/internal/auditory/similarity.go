package auditory

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// keptFrames bounds the stored part of a reference's representation to 10 s,
// under 7 MB. Past it the reference is streamed beside the test signal.
const keptFrames = 1000

// A Reference is a signal prepared for comparisons, which may run concurrently.
type Reference struct {
	ear    *ear
	signal []float64
	norm   float64
	kept   []envelope
	state  peripheryState // after the kept frames
}

// Frames is the number of whole 10 ms frames in a signal.
func Frames(samples, rate int) int { return int(100 * int64(samples) / int64(rate)) }

// NewReference takes a signal of at least one frame, and keeps it.
func NewReference(signal []float64, rate int) *Reference {
	return newReference(signal, rate, keptFrames)
}

func newReference(signal []float64, rate, keep int) *Reference {
	e := newEar(rate)
	r := &Reference{e, signal, floats.Norm(signal, 2), make([]envelope, min(keep, Frames(len(signal), rate))), e.initialState()}
	scratch := r.scratch()
	for t := range r.kept {
		e.process(&r.kept[t], &r.state, signal, 1, t, scratch)
	}
	return r
}

func (r *Reference) scratch() []float64 { return make([]float64, r.ear.rate/100+2) }

type frameScore struct{ q, energy, activity, weight float64 }

// Similarity returns PSMt for a non-zero test signal of the reference's length.
func (r *Reference) Similarity(test []float64) float64 {
	gain := r.norm / floats.Norm(test, 2)
	work := &struct {
		comparer
		x, y                  envelope
		referenceState, state peripheryState
	}{referenceState: r.state, state: r.ear.initialState()}
	scratch := r.scratch()
	scores := make([]frameScore, Frames(len(test), r.ear.rate))
	for t := range scores {
		x := &work.x
		if t < len(r.kept) {
			x = &r.kept[t]
		} else {
			r.ear.process(x, &work.referenceState, r.signal, 1, t, scratch)
		}
		r.ear.process(&work.y, &work.state, test, gain, t, scratch)
		scores[t].q, scores[t].energy = work.compare(r.ear, x, &work.y)
	}
	return weightedQuantile(scores)
}

// weightedQuantile is the 5 % quantile of q, with frames weighted by recent activity.
func weightedQuantile(scores []frameScore) float64 {
	const span = 10
	var total float64
	for t := range scores {
		s := &scores[t]
		recent := scores[max(0, t+1-span) : t+1]
		var energy float64
		for _, earlier := range recent {
			energy += earlier.energy
		}
		s.activity = math.Sqrt(energy / span)
		for _, earlier := range recent {
			s.weight += earlier.activity
		}
		total += s.weight
	}
	slices.SortFunc(scores, func(a, b frameScore) int { return cmp.Compare(a.q, b.q) })
	var reached float64
	for _, s := range scores {
		reached += s.weight
		if reached >= 0.05*total {
			return min(s.q, 1)
		}
	}
	return 1
}
