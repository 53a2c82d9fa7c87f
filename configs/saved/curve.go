package main

import (
	"cmp"
	"math"
	"slices"
)

// scores are one method's, by one metric.
type scores struct {
	signals  []string
	settings []setting
}

type setting struct {
	name     string
	rate     float64 // bits a sample
	bySignal map[string]float64
}

// A curve is points of rising rate, joined by straight lines.
type (
	curve []point
	point struct{ rate, score float64 }
)

// frontier is one signal's scores at the settings that, on the other signals,
// beat all that cost no more.
func (s scores) frontier(signal string) (c curve) {
	others := func(o setting) (sum float64) {
		for _, name := range s.signals {
			if name != signal {
				sum += o.bySignal[name]
			}
		}
		return sum
	}
	best := math.Inf(-1)
	for _, o := range slices.SortedFunc(slices.Values(s.settings), func(a, b setting) int {
		return cmp.Or(cmp.Compare(a.rate, b.rate), cmp.Compare(others(b), others(a)))
	}) {
		if others(o) > best {
			best, c = others(o), append(c, point{o.rate, o.bySignal[signal]})
		}
	}
	return c
}

// score is the curve's at a rate, or NaN beyond its ends.
func (c curve) score(rate float64) float64 {
	for i := 1; i < len(c); i++ {
		if a, b := c[i-1], c[i]; a.rate <= rate && rate <= b.rate {
			return a.score + (b.score-a.score)*(rate-a.rate)/(b.rate-a.rate)
		}
	}
	return math.NaN()
}

// rate is the least from which the curve stays at or above a score, or NaN if
// that lies beyond its ends. The first crossing would credit a lucky setting.
func (c curve) rate(score float64) float64 {
	for i := len(c) - 1; i > 0 && c[i].score >= score; i-- {
		if a, b := c[i-1], c[i]; a.score < score {
			return a.rate + (b.rate-a.rate)*(score-a.score)/(b.score-a.score)
		}
	}
	return math.NaN()
}
