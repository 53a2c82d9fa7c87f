package budget

import (
	"errors"
	"math"
	"slices"

	"audiorecon/plots/internal/stats"
)

// Choice is the outcome of choosing an option once for each held-out signal.
type Choice struct {
	Usual   *Option   // chosen most often; nil if there was nothing to choose
	Folds   int       // how often
	HeldOut []float64 // each signal's score under the option chosen without it
}

// Minus estimates the paired difference of the held-out scores.
func (c Choice) Minus(other Choice) stats.Estimate {
	differences := make([]float64, min(len(c.HeldOut), len(other.HeldOut)))
	for i := range differences {
		differences[i] = stats.Difference(c.HeldOut[i], other.HeldOut[i])
	}
	return stats.Estimated(differences)
}

// Allocation is the best use of one budget: overall, in one domain and in both.
type Allocation struct {
	Budget                float64 // bits a sample
	Winner, Single, Joint Choice
}

// Allocate returns an Allocation for each budget that an option fits, up to
// the first that all fit.
func Allocate(options []Option) (allocations []Allocation) {
	for _, budget := range []float64{0.5, 1, 1.5, 2, 3, 4, 6, 8, 12, 16, 24} {
		var all, single, joint []*Option
		for i := range options {
			switch o := &options[i]; {
			case o.BitsPerSample > budget:
			case o.Domain == Both:
				all, joint = append(all, o), append(joint, o)
			default:
				all, single = append(all, o), append(single, o)
			}
		}
		if len(all) > 0 {
			allocations = append(allocations, Allocation{budget, choose(all), choose(single), choose(joint)})
		}
		if len(all) == len(options) {
			break
		}
	}
	return allocations
}

// total is a sum of scores that counts infinities apart, so that they can be
// taken out again and one of them does not hide the other scores.
type total struct{ infinities, finite float64 }

func (t total) plus(sign, x float64) total {
	if math.IsInf(x, 0) {
		return total{t.infinities + sign*math.Copysign(1, x), t.finite}
	}
	return total{t.infinities, t.finite + sign*x}
}

func (t total) exceeds(u total) bool {
	const rounding = 1e-9
	return t.infinities > u.infinities || t.infinities == u.infinities && t.finite > u.finite+rounding
}

// choose cross-validates, leaving out one signal at a time. Ties go to the
// earlier option. With one signal nothing can be left out.
func choose(options []*Option) (c Choice) {
	if len(options) == 0 {
		return c
	}
	signals := len(options[0].Scores)
	chosen, best := make([]int, signals), make([]total, signals)
	for i, o := range options {
		var sum total
		for _, x := range o.Scores {
			sum = sum.plus(1, x)
		}
		for s, x := range o.Scores {
			rest := sum
			if signals > 1 {
				rest = sum.plus(-1, x)
			}
			if i == 0 || rest.exceeds(best[s]) {
				chosen[s], best[s] = i, rest
			}
		}
	}
	votes := make([]int, len(options))
	for s, i := range chosen {
		votes[i]++
		c.HeldOut = append(c.HeldOut, options[i].Scores[s])
	}
	c.Folds = slices.Max(votes)
	c.Usual = options[slices.Index(votes, c.Folds)]
	return c
}

// ErrNone says that Allocate found nothing.
var ErrNone = errors.New("no setting has every signal and at most 24 bits a sample")
