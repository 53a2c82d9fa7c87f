package stats

import (
	"math"
	"slices"
)

// A Box is the numbers of one box of a box plot.
type Box struct {
	Min, Q1, Median, Q3, Max float64
	// WhiskerLow and WhiskerHigh are the ends of the whiskers, and Outliers are the samples beyond them.
	WhiskerLow, WhiskerHigh float64
	Outliers                []float64
	N                       int
}

// RangeBox has the Quartiles, and whiskers that reach the minimum and the maximum.
func RangeBox(samples []float64) Box {
	q := Quartiles(samples)
	return Box{Min: q[0], Q1: q[1], Median: q[2], Q3: q[3], Max: q[4], WhiskerLow: q[0], WhiskerHigh: q[4], N: len(samples)}
}

// TukeyBox is the box that ITU-R BS.1534 asks for. Its quartiles are the medians of the two halves, which share
// an odd middle value. Its whiskers reach the last samples within 1.5 interquartile ranges of the quartiles.
func TukeyBox(samples []float64) Box {
	b := RangeBox(samples)
	if b.N == 0 {
		return b
	}
	sorted := slices.Sorted(slices.Values(samples))
	b.Q1 = Quartiles(sorted[:(b.N+1)/2])[2]
	b.Q3 = Quartiles(sorted[b.N/2:])[2]
	reach := 1.5 * (b.Q3 - b.Q1)
	b.WhiskerLow = b.Q1
	b.WhiskerHigh = b.Q3
	for _, x := range sorted {
		if x < b.Q1-reach || x > b.Q3+reach {
			b.Outliers = append(b.Outliers, x)
			continue
		}
		b.WhiskerLow = min(b.WhiskerLow, x)
		b.WhiskerHigh = max(b.WhiskerHigh, x)
	}
	return b
}

// Notch returns the median ± 1.57·IQR/√n. It is NaN if a quartile is infinite.
func (b Box) Notch() (low, high float64) {
	half := 1.57 * (b.Q3 - b.Q1) / math.Sqrt(float64(b.N))
	if Infinite(half) {
		return math.NaN(), math.NaN()
	}
	return b.Median - half, b.Median + half
}
