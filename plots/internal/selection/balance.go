package selection

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"audiorecon/plots/internal/cases"
	"audiorecon/plots/internal/words"
)

// findImbalances says in what the cells differ unseen, and what to do about it.
func (s *Selection) findImbalances() (texts []string) {
	axes := s.Axes
	if s.Paired() {
		axes = slices.Concat(axes, s.baseline.dims)
	}
	found := s.Data.Imbalances(axes, s.cells)
	var alone []*cases.Dim
	for _, i := range found {
		if len(i.Dims) == 1 {
			alone = append(alone, i.Dims[0])
		}
	}
	alone = s.Involved().Independent(alone)
	for _, i := range found {
		switch dim := i.Dims[0]; {
		case len(i.Dims) > 1:
			texts = append(texts, fmt.Sprintf("its values average different combinations of %s; complete the grid and its cases, or filter on one of these",
				strings.Join(cases.NamesOf(i.Dims), ", ")))
		case dim == s.Data.Signal:
			a, b := i.A.Levels(dim), i.B.Levels(dim)
			odd := slices.DeleteFunc(slices.Concat(a, b), func(v cases.Value) bool { return slices.Contains(a, v) && slices.Contains(b, v) })
			texts = append(texts, fmt.Sprintf("its values average different signals, as some lack %s; run the missing cases, or filter on signal", words.Listed(odd)))
		case slices.Contains(alone, dim):
			texts = append(texts, fmt.Sprintf("its values rest on different settings of %s (%s in one, %s in another); filter on %[1]s, or show it as series, facets, rows or columns",
				dim.Name, words.Listed(i.A.Levels(dim.Given)), words.Listed(i.B.Levels(dim.Given))))
		}
	}
	for i := 0; i < len(s.cells) && texts == nil; i++ {
		if signal := s.cells[i].Ragged(); signal.Set {
			texts = append(texts, fmt.Sprintf("within one value its signals average different settings, as %v lacks some; run the missing cases, or filter on signal", signal))
		}
	}
	return append(texts, s.findMixtures()...)
}

// findMixtures names the axes that affect only some of the cases within one cell.
func (s *Selection) findMixtures() (texts []string) {
	for _, axis := range s.Axes {
		for _, c := range s.cells {
			if switches, mixed := c.Switches(axis); mixed {
				texts = append(texts, fmt.Sprintf("its values mix cases that %s affects with cases that it does not; filter on %s",
					axis.Name, cmp.Or(strings.Join(cases.NamesOf(switches), " or "), "what tells them apart")))
				break
			}
		}
	}
	return texts
}
