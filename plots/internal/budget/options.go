// Package budget treats settings as ways to spend bits, and finds the best for each
package budget

import (
	"cmp"
	"math"
	"slices"

	"audiorecon/plots/internal/cases"
	"audiorecon/plots/internal/stats"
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

// Option is a setting as a way to spend bits.
type Option struct {
	cases.View
	Domain              Domain
	Rate, BitsPerSample float64
	Scores              []float64 // one for each signal
}

// Options returns the settings that have a score for every signal, cheapest
// first, and how many do not: a mean over fewer signals is not comparable.
// Both metrics must apply to every row.
func Options(v cases.View, score, rate cases.Metric) (options []Option, partial int) {
	d := v.Data
	pT, pTF, solver := d.Dim("pT"), d.Dim("pTF"), d.Dim("solver")
	signals := len(v.Levels(d.Signal))
	perSample := func(row int) float64 { return rate.At(row) / float64(d.Rows[row].Rate) }
	for _, s := range v.Settings() {
		o := Option{View: s, Domain: Both, Rate: cases.Round(s.Mean(rate.At)), BitsPerSample: cases.Round(s.Mean(perSample)), Scores: s.Means(d.Signal, score.At)}
		switch row := s.Rows[0]; {
		case solver.At(row).Word == "direct":
			o.Domain = Direct
		case pTF.At(row).Number == 0:
			o.Domain = TimeOnly
		case pT.At(row).Number == 0:
			o.Domain = TFOnly
		}
		if len(o.Scores) < signals {
			partial++
		} else if o.Rate > 0 && !math.IsInf(o.Rate, 0) {
			options = append(options, o)
		}
	}
	slices.SortStableFunc(options, func(a, b Option) int { return cmp.Compare(a.Rate, b.Rate) })
	return options, partial
}

// DomainLabels names the domains.
var DomainLabels = [...]string{TimeOnly: "time only", TFOnly: "TF only", Direct: "direct synthesis", Both: "both domains"}

// Spending lists the parameters that say how a setting spends its bits.
var Spending = []string{"pT", "bT", "pTF", "bTF", "solver"}

// BesidesSpending lists what varies in v other than shares, depths and the
// choice of direct synthesis.
func BesidesSpending(v cases.View) []*cases.Dim {
	dims, solver := v.Varied(Spending...), v.Data.Dim("solver")
	if v.Where(func(row int) bool { return solver.At(row).Word != "direct" }).Varies(solver) {
		dims = append(dims, solver)
	}
	return dims
}

// Spent returns the values of the spending parameters in a row.
func Spent(d *cases.Data, row int) (values []cases.Value) {
	for _, dim := range d.Named(Spending...) {
		values = append(values, dim.At(row))
	}
	return values
}

// Score is the mean over signals.
func (o Option) Score() float64 { return stats.Estimated(o.Scores).Mean }

// Frontier returns the options of a domain that beat all that cost no more.
func Frontier(options []Option, domain Domain) (steps []Option) {
	for _, o := range options {
		switch last := len(steps) - 1; {
		case o.Domain != domain || last >= 0 && o.Score() <= steps[last].Score():
		case last >= 0 && o.Rate == steps[last].Rate:
			steps[last] = o
		default:
			steps = append(steps, o)
		}
	}
	return steps
}
