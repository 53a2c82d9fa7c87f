package config

import (
	"fmt"
	"slices"

	"audiorecon/data"
	"audiorecon/experiments"
)

// Advice lists what a config asks for in vain, given its variants and signals.
func (c *Config) Advice(variants []Variant, sources []data.Source) (advice []string) {
	axes := slices.Concat(c.Grids...)
	advice = inVain(axes, variants, "this study")
	for _, m := range c.Chosen() {
		own := slices.DeleteFunc(slices.Clone(variants), func(v Variant) bool { return v.Method != m })
		advice, axes = append(advice, inVain(m.Grid, own, "method "+m.Name)...), append(axes, m.Grid...)
	}
	noisy := slices.ContainsFunc(axes, func(a Axis) bool { return (a.Name == "snr" || a.Name == "snrTF") && changes(a) })
	if noisy && !slices.ContainsFunc(axes, func(a Axis) bool { return a.Name == "fit" }) && affects(Targets("fit"), variants) {
		advice = append(advice, "the default fit, consistent, keeps the noise in every observed value; to remove it, set fit to squared or distance")
	}
	if c.Excerpt != defaultExcerpt && !slices.ContainsFunc(sources, data.Source.IsFile) {
		advice = append(advice, "excerpt cuts only files, and this study has none")
	}
	if c.Trace > 0 && !slices.ContainsFunc(variants, func(v Variant) bool { return v.Iterates() }) {
		advice = append(advice, "trace follows a solver's iterations, and no solver of this study reports any")
	}
	return append(advice, c.gapTableAdvice(sources)...)
}

func changes(a Axis) bool {
	return slices.ContainsFunc(a.Values, func(v experiments.Value) bool { return v != Targets(a.Name)[0].Default })
}

func inVain(axes []Axis, variants []Variant, whose string) (advice []string) {
	for i, a := range axes {
		repeated := slices.ContainsFunc(axes[:i], func(b Axis) bool { return b.Name == a.Name && changes(b) })
		if targets := Targets(a.Name); changes(a) && !repeated && len(variants) > 0 && !affects(targets, variants) {
			advice = append(advice, fmt.Sprintf("no case of %s depends on %s, which needs %s", whose, a.Name, targets[0].Needs))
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
