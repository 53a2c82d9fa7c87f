package table

import (
	"math"

	"audiorecon/internal/results"
	"audiorecon/internal/results/stats"
	"audiorecon/plots/internal/selection"
	"audiorecon/plots/internal/words"
)

const usualDigits = 2

// format prints the estimates of one table.
type format struct {
	selection *selection.Selection
	digits    int
}

// newFormat takes the user's digits, or else enough for the estimates.
func (s Spec) newFormat(sel *selection.Selection, estimates []stats.Estimate) format {
	if s.Digits != nil {
		return format{sel, *s.Digits}
	}
	return format{sel, words.Decimals(sel.Metric.Column, usualDigits, estimates)}
}

func (f format) mean(e stats.Estimate) string {
	if e.N == 0 {
		return words.Absent
	}
	return words.Fixed(e.Mean, f.digits)
}

// withInterval prints a mean and any interval. An interval that stops at
// an end of the range is not symmetric, so both its ends are printed.
func (f format) withInterval(e stats.Estimate, r *results.Range) string {
	if !f.selection.Intervals || math.IsNaN(e.High) {
		return f.mean(e)
	}
	e, limited := f.selection.WithinRange(e, r)
	if limited {
		f.selection.AddNote("Such an interval is printed as [lower end, upper end].")
		return f.mean(e) + " [" + words.Fixed(e.Low, f.digits) + ", " + words.Fixed(e.High, f.digits) + "]"
	}
	return f.mean(e) + " ± " + words.Fixed(e.High-e.Mean, f.digits)
}
