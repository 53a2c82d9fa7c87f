package main

import (
	"math"

	"audiorecon/internal/results"
	"audiorecon/internal/results/heldout"
)

// scores are one method's, by one metric.
type scores struct {
	signals  []string
	settings []setting // in order of rising rate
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

// frontiers returns a curve for each signal. It has that signal's scores at the
// settings that, on the other signals, beat all that cost no more.
func (s scores) frontiers() map[string]curve {
	matrix := make([][]float64, len(s.settings))
	for i, setting := range s.settings {
		for _, signal := range s.signals {
			matrix[i] = append(matrix[i], setting.bySignal[signal])
		}
	}
	candidates := heldout.New(matrix, results.HigherIsBetter)
	curves := map[string]curve{}
	for n, fold := range heldout.LeaveOneOut(len(s.signals)) {
		var c curve
		for _, i := range candidates.Improvements(fold) {
			rate := s.settings[i].rate
			if len(c) > 0 && c[len(c)-1].rate == rate {
				c = c[:len(c)-1] // this setting is better at the same rate
			}
			c = append(c, point{rate, matrix[i][n]})
		}
		curves[s.signals[n]] = c
	}
	return curves
}

// score is the curve's at a rate, or NaN beyond its ends.
func (c curve) score(rate float64) float64 {
	for i := 1; i < len(c); i++ {
		a, b := c[i-1], c[i]
		if a.rate <= rate && rate <= b.rate {
			return a.score + (b.score-a.score)*(rate-a.rate)/(b.rate-a.rate)
		}
	}
	return math.NaN()
}

// rate is where the curve would reach a score if it were sorted into a rising one,
// or NaN if it never has that score. One signal's curve can cross a score several
// times, and then the first crossing would be too low a rate, and the last too high.
func (c curve) rate(score float64) float64 {
	if len(c) == 0 {
		return math.NaN()
	}
	rate := c[0].rate
	crosses := false
	for i := 1; i < len(c); i++ {
		a, b := c[i-1], c[i]
		low := min(a.score, b.score)
		high := max(a.score, b.score)
		if high < score {
			rate += b.rate - a.rate
		} else if low <= score && low < high {
			rate += (b.rate - a.rate) * (score - low) / (high - low)
			crosses = true
		}
	}
	if !crosses {
		return math.NaN()
	}
	return rate
}
