package config

import (
	"fmt"
	"slices"

	"audiorecon/data"
	"audiorecon/experiments"
	"audiorecon/internal/degradation"
)

// Advice warns of keys that have no effect on the given variants and signals,
// and of defaults that the user is unlikely to want.
func (c *Config) Advice(variants []Variant, sources []data.Source) (advice []string) {
	advice = unusedKeyAdvice(slices.Concat(c.Grids...), variants, "this study")
	for _, m := range c.Chosen() {
		own := slices.DeleteFunc(slices.Clone(variants), func(v Variant) bool { return v.Method != m })
		advice = append(advice, unusedKeyAdvice(m.Grid, own, "method "+m.Name)...)
	}
	noisy := slices.DeleteFunc(slices.Clone(variants), func(v Variant) bool { return !v.Damage().Has(degradation.Noise) })
	if !c.sets("fit") && affects(Targets("fit"), noisy) {
		advice = append(advice, "the default fit, consistent, keeps the noise in every observed value; to remove it, set fit to squared or distance")
	}
	if c.Excerpt != defaultExcerpt && !slices.ContainsFunc(sources, data.Source.IsFile) {
		advice = append(advice, "excerpt cuts only files, and this study has none")
	}
	if c.Trace > 0 && !slices.ContainsFunc(variants, func(v Variant) bool { return v.Iterates() }) {
		advice = append(advice, "trace follows a solver's iterations, and no solver of this study reports any")
	}
	return slices.Concat(advice, c.gapTableAdvice(sources), c.privatePathAdvice(), c.directionAdvice())
}

// sets reports whether a grid or a chosen method gives the key.
func (c *Config) sets(key string) bool {
	return slices.ContainsFunc(c.axes(), func(a Axis) bool { return a.Name == key })
}

func hasNonDefault(a Axis) bool {
	return slices.ContainsFunc(a.Values, func(v experiments.Value) bool { return v != Targets(a.Name)[0].Default })
}

// unusedKeyAdvice names, once each, the keys that are set but affect none of the variants.
func unusedKeyAdvice(axes []Axis, variants []Variant, owner string) (advice []string) {
	for i, a := range axes {
		repeated := slices.ContainsFunc(axes[:i], func(b Axis) bool { return b.Name == a.Name && hasNonDefault(b) })
		targets := Targets(a.Name)
		if hasNonDefault(a) && !repeated && len(variants) > 0 && !affects(targets, variants) {
			advice = append(advice, fmt.Sprintf("no case of %s depends on %s, which needs %s", owner, a.Name, targets[0].Needs))
		}
	}
	return advice
}

func affects(targets []experiments.Parameter, variants []Variant) bool {
	for i := range variants {
		p := variants[i].Params()
		for _, d := range targets {
			if _, applies := d.Get(&p); applies {
				return true
			}
		}
	}
	return false
}
