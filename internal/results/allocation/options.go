// Package allocation treats each setting as a way to spend bits on the time
// domain and the time-frequency (TF) domain, and finds the best one for each budget.
package allocation

import (
	"cmp"
	"math"
	"slices"

	"audiorecon/internal/results"
	"audiorecon/internal/results/group"
	"audiorecon/internal/results/stats"
)

// Domain says where a setting spends its bits.
type Domain int

// The domains. Direct is the time-frequency domain without a solver.
const (
	TimeOnly Domain = iota
	TFOnly
	Direct
	Both
)

// DomainLabels names the domains.
var DomainLabels = [...]string{TimeOnly: "time only", TFOnly: "TF only", Direct: "direct synthesis", Both: "both domains"}

// Option is a setting as a way to spend bits.
type Option struct {
	group.View
	Domain              Domain
	Rate, BitsPerSample float64
	Scores              []float64 // one for each signal
	better              results.Direction
}

// Options returns the settings that have a score for every signal, cheapest first.
// It counts the others as incomplete, since a mean over fewer signals is not comparable.
// A signal that no setting has a score for is ignored. Every row must have a rate.
func Options(v group.View, score, rate group.Metric) (options []Option, incomplete int) {
	d := v.Data
	v = v.Having(score)
	signals := len(v.Levels(d.Signal))
	bitsPerSample := func(row int) float64 { return rate.At(row) / float64(d.Rows[row].Rate) }
	for _, setting := range v.Settings() {
		o := Option{
			View:          setting,
			Domain:        domainOf(d, setting.Rows[0]),
			Rate:          results.Round(setting.Mean(rate.At)),
			BitsPerSample: results.Round(setting.Mean(bitsPerSample)),
			Scores:        setting.Means(d.Signal, score.At),
			better:        score.Better,
		}
		if len(o.Scores) < signals {
			incomplete++
		} else if o.Rate > 0 && !math.IsInf(o.Rate, 0) {
			options = append(options, o)
		}
	}
	slices.SortStableFunc(options, func(a, b Option) int { return cmp.Compare(a.Rate, b.Rate) })
	return options, incomplete
}

func domainOf(d *group.Data, row int) Domain {
	switch {
	case IsDirect(d.Quantity(results.Solver), row):
		return Direct
	case d.Quantity(results.TFFraction).At(row).Number == 0:
		return TimeOnly
	case d.Quantity(results.TimeFraction).At(row).Number == 0:
		return TFOnly
	}
	return Both
}

// IsDirect reports whether a row's value of f means direct synthesis. f may be nil.
func IsDirect(f *group.Factor, row int) bool {
	return f != nil && f.DirectSynthesis != "" && f.At(row).Word == f.DirectSynthesis
}

// Solved returns the rows of v that are not direct synthesis.
func Solved(v group.View) group.View {
	solver := v.Data.Quantity(results.Solver)
	return v.Where(func(row int) bool { return !IsDirect(solver, row) })
}

// quantities are the parameters that say how a setting spends its bits.
var quantities = []results.Quantity{results.TimeFraction, results.TimeBitDepth, results.TFFraction, results.TFBitDepth, results.Solver}

// Factors returns the fraction and the bit depth of each domain, and the solver.
// One that the table lacks is nil.
func Factors(d *group.Data) (factors []*group.Factor) {
	for _, q := range quantities {
		factors = append(factors, d.Quantity(q))
	}
	return factors
}

// Header names the columns of Option.Values.
func Header() (names []string) {
	for _, q := range quantities {
		names = append(names, string(q))
	}
	return names
}

// Values returns the option's value of each of the Factors.
func (o Option) Values() (values []results.Value) {
	for _, f := range Factors(o.Data) {
		values = append(values, f.At(o.Rows[0]))
	}
	return values
}

// Value returns the option's value of one quantity.
func (o Option) Value(q results.Quantity) results.Value { return o.Data.Quantity(q).At(o.Rows[0]) }

// OtherVaried lists what varies in v besides the fractions, the bit depths and the choice of direct synthesis.
func OtherVaried(v group.View) []*group.Factor {
	factors := v.Varied(Factors(v.Data)...)
	if solver := v.Data.Quantity(results.Solver); Solved(v).Varies(solver) {
		factors = append(factors, solver)
	}
	return factors
}

// Score is the mean over signals.
func (o Option) Score() float64 { return stats.Estimated(o.Scores).Mean }

// Beats reports whether o has a better Score than other.
func (o Option) Beats(other Option) bool {
	return o.better.Oriented(o.Score()) > o.better.Oriented(other.Score())
}

// Frontier returns the options of a domain that beat all that cost no more. It holds no signal out.
func Frontier(options []Option, domain Domain) (frontier []Option) {
	for _, o := range options {
		if o.Domain != domain {
			continue
		}
		if len(frontier) == 0 {
			frontier = append(frontier, o)
			continue
		}
		last := &frontier[len(frontier)-1]
		// An undefined mean is kept, so that it shows in the figure and hides no later option.
		if !o.Beats(*last) && !math.IsNaN(o.Score()) && !math.IsNaN(last.Score()) {
			continue
		}
		if o.Rate == last.Rate {
			*last = o
		} else {
			frontier = append(frontier, o)
		}
	}
	return frontier
}

// A RatePair is an option at its bit rates in the two domains, in bit/s.
type RatePair struct {
	Option
	Time, TF float64
}

// BestAtEachRatePair keeps the best time-only or two-domain option at each pair of bit rates.
func BestAtEachRatePair(options []Option) (best []RatePair) {
	position := map[[2]float64]int{}
	for _, o := range options {
		rows := o.Data.Rows
		p := RatePair{Option: o, Time: results.Round(o.Mean(func(row int) float64 { return rows[row].TimeRate }))}
		if o.Domain == Both {
			p.TF = results.Round(o.Mean(func(row int) float64 { return rows[row].TFRate }))
		}
		if hasRates := p.Time > 0 && (o.Domain == TimeOnly || p.TF > 0); !hasRates {
			continue
		}
		rates := [2]float64{p.Time, p.TF}
		i, seen := position[rates]
		if !seen {
			position[rates] = len(best)
			best = append(best, p)
		} else if o.Beats(best[i].Option) {
			best[i] = p
		}
	}
	return best
}
