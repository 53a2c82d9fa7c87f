package table

import (
	"cmp"
	"fmt"
	"strings"

	"audiorecon/plots/internal/budget"
	"audiorecon/plots/internal/cases"
	"audiorecon/plots/internal/selection"
	"audiorecon/plots/internal/stats"
	"audiorecon/plots/internal/words"
)

const choiceNote = "The setting chosen most often is named, as share kept × bit depth in time (T) and time-frequency (TF)."

func (s Spec) allocation(t *Filled, digits int) error {
	sel := t.Selection
	rate := sel.Data.Metric(cmp.Or(s.X, "bitrate"))
	if err := sel.NeedRate(rate); err != nil {
		return err
	}
	dims := sel.Data.Named(s.Rows...)
	groups := sel.Split(dims...)
	if len(groups) > maxTableRows/10 {
		return selection.TooMany(len(groups), "groups of rows", maxTableRows/10)
	}
	t.Sheet = Sheet{Caption: "Best allocation of bits by " + words.Axis(sel.Metric.Column), Keys: len(dims) + 1}
	t.Header = append(keyHeader(dims), "bits a\nsample", "winner", "folds", "score", "best single\ndomain", "its\nscore",
		"best two\ndomains", "winner\n− single", "two\n− single")
	mean := func(c budget.Choice) string {
		if c.Usual == nil {
			return words.Absent
		}
		return words.Fixed(stats.Estimated(c.HeldOut).Mean, digits)
	}
	for _, g := range groups {
		others := budget.BesidesSpending(g.View)
		setting := func(c budget.Choice) string {
			return strings.TrimSpace(strings.Replace(budget.Label(c), " + ", "\n+ ", 1) + "\n" + budget.Detail(c, others))
		}
		for _, a := range sel.Allocate(g.View, rate) {
			t.Rows = append(t.Rows, plain(append(keyCells(dims, g.Values), words.Value(cases.Column{}, cases.Number(a.Budget)),
				setting(a.Winner), fmt.Sprintf("%d/%d", a.Winner.Folds, len(a.Winner.HeldOut)), mean(a.Winner),
				setting(a.Single), mean(a.Single), mean(a.Joint),
				estimateCell(a.Winner.Minus(a.Single), digits, sel.Intervals), estimateCell(a.Joint.Minus(a.Single), digits, sel.Intervals))))
		}
	}
	if t.Rows == nil {
		return budget.ErrNone
	}
	sel.Remark(choiceNote + " Folds says how often the winner was chosen, and score is its held-out mean.")
	return nil
}
