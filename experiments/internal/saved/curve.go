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

// rate is where the curve would reach a score if it were sorted into a rising one,
// or NaN if it never has that score. One signal's curve can cross a score several
// times: the first crossing would credit a lucky setting, and the last blame an unlucky one.
func (c curve) rate(score float64) float64 {
	rate, crosses := c[0].rate, false
	for i := 1; i < len(c); i++ {
		a, b := c[i-1], c[i]
		if low, high := min(a.score, b.score), max(a.score, b.score); high < score {
			rate += b.rate - a.rate
		} else if low <= score && low < high {
			rate, crosses = rate+(b.rate-a.rate)*(score-low)/(high-low), true
		}
	}
	if !crosses {
		return math.NaN()
	}
	return rate
}
