package config

import (
	"fmt"
	"slices"

	"audiorecon/data"
	"audiorecon/experiments"
)

// Advice lists what a config asks for in vain, given its settings and signals.
func (c *Config) Advice(settings []experiments.Setting, sources []data.Source) (advice []string) {
	var changed []string
	axes := slices.Concat(c.Grids...)
	for _, a := range axes {
		targets := Targets(a.Name)
		if slices.Contains(changed, a.Name) || !slices.ContainsFunc(a.Values, func(v experiments.Value) bool { return v != targets[0].Default }) {
			continue
		}
		if changed = append(changed, a.Name); !affects(targets, settings) {
			advice = append(advice, fmt.Sprintf("no case of this study depends on %s, which needs %s", a.Name, targets[0].Needs))
		}
	}
	noisy := slices.Contains(changed, "snr") || slices.Contains(changed, "snrTF")
	if noisy && !slices.ContainsFunc(axes, func(a Axis) bool { return a.Name == "fit" }) {
		advice = append(advice, "the default fit, consistent, keeps the noise in every observed value; to remove it, set fit to squared or distance")
	}
	if c.Excerpt != defaultExcerpt && !slices.ContainsFunc(sources, data.Source.IsFile) {
		advice = append(advice, "excerpt cuts only files, and this study has none")
	}
	return advice
}

func affects(targets []experiments.Parameter, settings []experiments.Setting) bool {
	for _, s := range settings {
		p := s.Params()
		for _, d := range targets {
			if _, applies := d.Get(&p); applies {
				return true
			}
		}
	}
	return false
}
