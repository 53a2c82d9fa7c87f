package figure

import (
	"errors"
	"math"
	"slices"

	"audiorecon/plots/internal/cases"
	"audiorecon/plots/internal/words"
)

// budgetBars are those of Mokrý, Rajmic and Záviška (DAFx 2020), as are scatter and bestRate.
var budgetBars = kind{name: "budget-bars", draw: (*builder).budgetBars, needsShares: true,
	takes: []key{keyAgainst, keyYScale, keyYLimits, keyColors, keyLegend}}

func (b *builder) budgetBars() error {
	pT, pTF, ratio := b.Data.Dim("pT"), b.Data.Dim("pTF"), redundancy(b.Data)
	kept := func(row int) float64 { return math.Round(1e9*(pT.At(row).Number+ratio(row)*pTF.At(row).Number)) / 1e9 }
	if b.Narrow(func(row int) bool { return pT.At(row).Number > 0 && kept(row) < 1 }) > 0 {
		b.Remark("Left out: p_{T} = 0, and budgets of 100 %% or more.")
	}
	if len(b.Rows) == 0 {
		return errors.New("no case has pT above 0 and a budget below 100 %")
	}
	column := cases.Column{Name: "budget", Label: "kept values per sample", Share: true}
	if r := ratio(b.Rows[0]); !slices.ContainsFunc(b.Rows, func(row int) bool { return ratio(row) != r }) {
		column.Label = "budget p_{T} + " + words.Value(cases.Column{}, cases.Number(r)) + " p_{TF}"
	}
	return b.barsAlong(b.Data.Derive(column, func(row int) cases.Value { return cases.Number(kept(row)) }).MadeFrom("pT", "pTF"), cases.Names{"pTF"})
}

// redundancy is the number of real coefficients a sample.
func redundancy(d *cases.Data) func(row int) float64 {
	transform, channels, hop := d.Dim("transform"), d.Dim("channels"), d.Dim("hop")
	return func(row int) float64 {
		if transform.At(row).Word == "mdct" {
			return 1
		}
		if channels != nil && hop != nil {
			if r := channels.Computed.At(row).Float() / hop.Computed.At(row).Float(); r > 0 {
				return r
			}
		}
		return 2
	}
}
