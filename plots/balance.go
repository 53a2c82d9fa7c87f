package plots

import (
	"fmt"
	"slices"
	"strings"

	"audiorecon/plots/internal/study"
)

// findImbalances says in what the cells differ unseen, and what to do about it.
func (s *selection) findImbalances() (texts []string) {
	found := s.Data.Imbalances(s.axes, s.cells)
	var alone []*study.Dim
	for _, i := range found {
		if len(i.Dims) == 1 {
			alone = append(alone, i.Dims[0])
		}
	}
	alone = independent(s.View, alone)
	for _, i := range found {
		switch dim := i.Dims[0]; {
		case len(i.Dims) > 1:
			texts = append(texts, fmt.Sprintf("its values average different combinations of %s; complete the grid and its cases, or filter on one of these",
				strings.Join(dimNames(i.Dims), ", ")))
		case dim == s.Data.Signal:
			a, b := i.A.Levels(dim), i.B.Levels(dim)
			odd := slices.DeleteFunc(slices.Concat(a, b), func(v Value) bool { return slices.Contains(a, v) && slices.Contains(b, v) })
			texts = append(texts, fmt.Sprintf("its values average different signals, as some lack %s; run the missing cases, or filter on signal", listed(odd)))
		case slices.Contains(alone, dim):
			texts = append(texts, fmt.Sprintf("its values rest on different settings of %s (%s in one, %s in another); filter on %[1]s, or show it as series, facets, rows or columns",
				dim.Name, listed(i.A.Levels(dim.Given)), listed(i.B.Levels(dim.Given))))
		}
	}
	return texts
}

// listed names a few values, as in "0, 30 and 300".
func listed(values []Value) string {
	const most = 12
	var words []string
	for _, v := range values[:min(len(values), most)] {
		words = append(words, v.String())
	}
	if len(values) > most {
		words = append(words, fmt.Sprint(len(values)-most, " more"))
	}
	if last := len(words) - 1; last > 0 {
		return strings.Join(words[:last], ", ") + " and " + words[last]
	}
	return strings.Join(words, "")
}

// tell passes on to the terminal what the note under a figure or table says of its means.
func (o *Output) tell(owner string, s *selection) {
	if pooled := s.averaged(); pooled != nil {
		o.Notes = append(o.Notes, owner+" averages over "+strings.Join(dimNames(pooled), ", "))
	}
	for _, text := range s.imbalances() {
		o.warn("%s: %s", owner, text)
	}
}
