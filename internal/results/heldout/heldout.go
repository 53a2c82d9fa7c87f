// Package heldout chooses the best of some candidates on some signals, and
// scores the choice on other signals, which were held out.
package heldout

import (
	"math"
	"slices"

	"audiorecon/internal/results"
	"audiorecon/internal/results/stats"
)

// A Fold lists the signals that are held out. The choice is made on all other signals.
type Fold []int

// LeaveOneOut returns a fold for each of n signals.
func LeaveOneOut(n int) []Fold {
	folds := make([]Fold, n)
	for signal := range folds {
		folds[signal] = Fold{signal}
	}
	return folds
}

// Candidates holds the score of each candidate on each signal.
//
// A score is NaN where it is missing. A signal that no candidate has a score
// for is ignored. A candidate that lacks the score of any other signal on which
// the choice is made cannot be chosen, since its mean would not be comparable.
type Candidates struct {
	scores [][]float64
	better results.Direction
	scored []bool  // for each signal, whether some candidate has a score
	totals []total // for each candidate, over all signals
}

// New takes scores[candidate][signal]. Ties go to the earlier candidate.
func New(scores [][]float64, better results.Direction) Candidates {
	c := Candidates{scores: scores, better: better, totals: make([]total, len(scores))}
	if len(scores) == 0 {
		return c
	}
	c.scored = make([]bool, len(scores[0]))
	for signal := range c.scored {
		c.scored[signal] = slices.ContainsFunc(scores, func(candidate []float64) bool { return !math.IsNaN(candidate[signal]) })
		for i := range scores {
			c.totals[i] = c.totals[i].plus(c.term(i, signal))
		}
	}
	return c
}

// Improvements lists the candidates that beat all earlier ones on the signals outside
// the fold. If the fold holds every signal, nothing can be held out, and all signals count.
func (c Candidates) Improvements(fold Fold) (improving []int) {
	if len(fold) == len(c.scored) {
		fold = nil
	}
	var best total
	for i, sum := range c.totals {
		for _, signal := range fold {
			sum = sum.minus(c.term(i, signal))
		}
		if sum.missing == 0 && sum.count > 0 && (improving == nil || sum.exceeds(best)) {
			improving = append(improving, i)
			best = sum
		}
	}
	return improving
}

// Best returns the candidate with the best mean on the signals outside the fold, if any can be chosen.
func (c Candidates) Best(fold Fold) (candidate int, found bool) {
	improving := c.Improvements(fold)
	if improving == nil {
		return 0, false
	}
	return improving[len(improving)-1], true
}

// Incomplete counts the candidates that lack a score which another candidate has.
func (c Candidates) Incomplete() (n int) {
	for _, sum := range c.totals {
		if sum.missing > 0 {
			n++
		}
	}
	return n
}

// An Outcome is the result of choosing once for each fold.
type Outcome struct {
	// Scores has the score of each held-out signal under its fold's choice, in
	// the order of the folds. It is NaN if there is no choice or no score.
	Scores []float64
	// MostChosen is the candidate that the most folds chose, and TimesChosen
	// their number, which is zero if no fold could choose.
	MostChosen, TimesChosen int
}

// CrossValidate chooses once for each fold.
func (c Candidates) CrossValidate(folds []Fold) (o Outcome) {
	if len(c.scores) == 0 {
		return o
	}
	timesChosen := make([]int, len(c.scores))
	for _, fold := range folds {
		chosen, found := c.Best(fold)
		if found {
			timesChosen[chosen]++
		}
		for _, signal := range fold {
			score := math.NaN()
			if found {
				score = c.scores[chosen][signal]
			}
			o.Scores = append(o.Scores, score)
		}
	}
	o.TimesChosen = slices.Max(timesChosen)
	o.MostChosen = slices.Index(timesChosen, o.TimesChosen)
	return o
}

// Pairs pairs the scores of two outcomes of the same folds.
func (o Outcome) Pairs(baseline Outcome) []stats.Pair {
	pairs := make([]stats.Pair, min(len(o.Scores), len(baseline.Scores)))
	for i := range pairs {
		pairs[i] = stats.Pair{Value: o.Scores[i], Baseline: baseline.Scores[i]}
	}
	return pairs
}

// total is a sum of scores, oriented so that higher is better. Infinities are counted
// separately, so that they can be subtracted again and do not hide the finite scores.
type total struct {
	finite         float64
	magnitude      float64 // of all terms that were added or subtracted, which bounds the rounding error
	infinities     int     // the good ones minus the bad ones
	count, missing int
}

// term returns one score as a total.
func (c Candidates) term(candidate, signal int) total {
	x := c.better.Oriented(c.scores[candidate][signal])
	switch {
	case !c.scored[signal]:
		return total{}
	case math.IsNaN(x):
		return total{missing: 1}
	case math.IsInf(x, 1):
		return total{infinities: 1, count: 1}
	case math.IsInf(x, -1):
		return total{infinities: -1, count: 1}
	}
	return total{finite: x, magnitude: math.Abs(x), count: 1}
}

func (t total) plus(u total) total {
	return total{t.finite + u.finite, t.magnitude + u.magnitude, t.infinities + u.infinities, t.count + u.count, t.missing + u.missing}
}

func (t total) minus(u total) total {
	return t.plus(total{-u.finite, u.magnitude, -u.infinities, -u.count, -u.missing})
}

func (t total) exceeds(u total) bool {
	roundingError := 1e-12 * max(t.magnitude, u.magnitude)
	if t.infinities != u.infinities {
		return t.infinities > u.infinities
	}
	return t.finite > u.finite+roundingError
}
