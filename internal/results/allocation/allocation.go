package allocation

import (
	"errors"

	"audiorecon/internal/results/heldout"
)

// budgets are in bits a sample.
var budgets = []float64{0.5, 1, 1.5, 2, 3, 4, 6, 8, 12, 16, 24}

// ErrNone says that Allocate found nothing.
var ErrNone = errors.New("no setting has every signal and at most 24 bits a sample")

// Choice is the outcome of choosing an option once for each held-out signal.
type Choice struct {
	heldout.Outcome
	Option *Option // the one chosen most often; nil if there was nothing to choose
}

// Allocation is the best use of one budget: among all options, among those in
// a single domain, and among those in both domains.
type Allocation struct {
	Budget                float64 // bits a sample
	Winner, Single, Joint Choice
}

// Allocate returns an Allocation for each budget that some option fits, up to the first that all fit.
func Allocate(options []Option) (allocations []Allocation) {
	for _, budget := range budgets {
		var all, single, joint []*Option
		for i := range options {
			o := &options[i]
			if o.BitsPerSample > budget {
				continue
			}
			all = append(all, o)
			if o.Domain == Both {
				joint = append(joint, o)
			} else {
				single = append(single, o)
			}
		}
		if winner := choose(all); winner.Option != nil {
			allocations = append(allocations, Allocation{budget, winner, choose(single), choose(joint)})
		}
		if len(all) == len(options) {
			break
		}
	}
	return allocations
}

// choose leaves out one signal at a time. Ties go to the cheaper option, which comes first.
func choose(options []*Option) (c Choice) {
	if len(options) == 0 {
		return c
	}
	scores := make([][]float64, len(options))
	for i, o := range options {
		scores[i] = o.Scores
	}
	c.Outcome = heldout.New(scores, options[0].better).CrossValidate(heldout.LeaveOneOut(len(scores[0])))
	if c.TimesChosen > 0 {
		c.Option = options[c.MostChosen]
	}
	return c
}
