package plots

import (
	"maps"
	"slices"

	"audiorecon/internal/results"
	"audiorecon/plots/internal/markup"
)

// warnUnsetLabels names the labels and other texts whose LaTeX is printed as it is written.
func (b *build) warnUnsetLabels(owner string, labels map[string]string, texts ...string) {
	for _, text := range append(slices.Sorted(maps.Values(labels)), texts...) {
		if reason := markup.Unset(text); reason != "" {
			b.warn("%s: the LaTeX in '%s' is printed as it is written: %s", owner, markup.Clean(text), reason)
		}
	}
}

// warnUnsetNames does the same for the labels of metrics, and for the names of methods, which are never formulas.
func (b *build) warnUnsetNames() {
	for _, c := range b.data.Measures {
		b.warnUnsetLabels("metric "+c.Name, nil, c.Label)
	}
	if b.data.Method == nil {
		return
	}
	for _, method := range b.data.Method.Levels {
		_, labelled := results.UserLabel(b.data.Method.Column, method)
		if !labelled && markup.LooksLikeLaTeX(method.Word) {
			b.warn("method %s: a name is printed as it is written; give the formula in style: labels", markup.Clean(method.Word))
		}
	}
}
