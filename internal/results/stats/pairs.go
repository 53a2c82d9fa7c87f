package stats

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"
)

// A Pair is two values of one measure on the same signal or replicate.
type Pair struct{ Value, Baseline float64 }

// Defined reports whether the pair has a difference. ∞ − ∞ is not defined.
func (p Pair) Defined() bool { return !math.IsNaN(p.Value - p.Baseline) }

// Differences are those of some pairs.
type Differences struct {
	// Values has the differences that are defined. One that is only round-off is zero.
	Values []float64
	// Undefined counts the others.
	Undefined int

	precisions []float64 // parallel to Values
}

// Subtract takes the difference of each pair. precision gives the size up to which a difference is round-off.
func Subtract(pairs []Pair, precision func(a, b float64) float64) (d Differences) {
	for _, p := range pairs {
		if !p.Defined() {
			d.Undefined++
			continue
		}
		difference := p.Value - p.Baseline
		roundOff := precision(p.Value, p.Baseline)
		if math.Abs(difference) <= roundOff {
			difference = 0
		}
		d.Values = append(d.Values, difference)
		d.precisions = append(d.precisions, roundOff)
	}
	return d
}

// PairedT is the function PairedT, for which a mean that is only round-off counts as zero.
func (d Differences) PairedT() float64 {
	p := PairedT(d.Values)
	if !math.IsNaN(p) && math.Abs(stat.Mean(d.Values, nil)) <= stat.Mean(d.precisions, nil) {
		return 1
	}
	return p
}

// Wilcoxon is the function Wilcoxon, for which sizes that differ only by round-off are tied.
func (d Differences) Wilcoxon() float64 {
	size := func(i int) float64 { return math.Abs(d.Values[i]) }
	var ascending []int
	for i, x := range d.Values {
		if x != 0 {
			ascending = append(ascending, i)
		}
	}
	slices.SortStableFunc(ascending, func(i, j int) int { return cmp.Compare(size(i), size(j)) })
	tied := make([]float64, len(ascending))
	var smallest int // of the current tie
	for k, i := range ascending {
		if k == 0 || size(i)-size(smallest) > max(d.precisions[i], d.precisions[smallest]) {
			smallest = i
		}
		tied[k] = math.Copysign(size(smallest), d.Values[i])
	}
	return Wilcoxon(tied)
}
