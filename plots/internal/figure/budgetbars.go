package figure

import (
	"errors"
	"math"
	"slices"

	"audiorecon/internal/results"
	"audiorecon/plots/internal/words"
)

// This kind, rate-scatter and best-rate are the figures of Mokrý, Rajmic and Záviška (DAFx 2020).
var budgetBarsKind = kind{
	name:           "budget-bars",
	draw:           (*builder).budgetBars,
	takes:          []key{keyAgainst, keyYScale, keyYLimits, keyColors, keyLegend},
	needsFractions: true,
}

// budgetName is the name by which a style refers to an axis of budgets.
const budgetName = "budget"

func (b *builder) budgetBars() error {
	pT := b.Data.Quantity(results.TimeFraction)
	pTF := b.Data.Quantity(results.TFFraction)
	if b.Tuned != nil && (pT.Levels == nil || pTF.Levels == nil) {
		return errors.New("tune: the fractions of both domains are shown, so they cannot be chosen")
	}
	redundancy := func(row int) float64 { return b.Data.Rows[row].Redundancy }
	budget := func(row int) float64 {
		return math.Round(1e9*(pT.At(row).Number+redundancy(row)*pTF.At(row).Number)) / 1e9
	}
	dropped := b.Keep(func(row int) bool { return pT.At(row).Number > 0 && budget(row) < 1 })
	if dropped > 0 {
		b.AddNote("Left out: p_{T} = 0, and budgets of 100 %% or more.")
	}
	if len(b.Rows) == 0 {
		return errors.New("no case has pT above 0 and a budget below 100 %")
	}
	column := results.Column{Name: budgetName, Label: "kept values per sample", Share: true}
	first := redundancy(b.Rows[0])
	if !slices.ContainsFunc(b.Rows, func(row int) bool { return redundancy(row) != first }) {
		column.Label = "budget p_{T} + " + words.Number(first) + " p_{TF}"
	}
	x := b.Data.Derive(column, func(row int) results.Value { return results.Number(budget(row)) })
	return b.barsAlong(x.DerivedFrom(pT, pTF), results.Names{pTF.Name})
}
