package config

import (
	"fmt"
	"slices"

	"audiorecon/experiments"
	"audiorecon/internal/portable"
)

// Portable rewrites paths to be relative to the config. It changes nothing for a config from a manifest.
func (c *Config) Portable() portable.Base {
	if c.dir == "" {
		return ""
	}
	return portable.BaseAt(c.dir)
}

// WithoutPrivatePaths returns a copy for a manifest. Its programs cannot be started, but give the same keys.
func (c *Config) WithoutPrivatePaths() *Config {
	base := c.Portable()
	public := *c
	public.Signals = base.Texts(c.Signals)
	public.Source = base.Text(c.Source)
	public.Overrides = base.Texts(c.Overrides)
	public.Slurm.Extra = base.Texts(c.Slurm.Extra)
	public.Figures = slices.Clone(c.Figures) // the caller changes their fonts
	public.Scores = slices.Clone(c.Scores)
	for i := range public.Scores {
		public.Scores[i].File = base.Path(c.Scores[i].File)
	}
	public.Scorers = slices.Clone(c.Scorers)
	for i, s := range c.Scorers {
		public.Scorers[i].Program = *s.Program.WithoutPrivatePaths(nil)
	}
	public.Methods = slices.Clone(c.Methods)
	for i, m := range c.Methods {
		if m.Program != nil {
			public.Methods[i].Program = m.Program.WithoutPrivatePaths(m.optionSets())
		}
	}
	return &public
}

// privatePathAdvice names the options that hold absolute paths. Their values are part of keys and results, and cannot be rewritten.
func (c *Config) privatePathAdvice() []string {
	var advice []string
	for _, m := range c.Chosen() {
		for _, option := range m.Options {
			if slices.ContainsFunc(option.Values, func(v experiments.Value) bool { return c.Portable().Text(v.Word) != v.Word }) {
				advice = append(advice, fmt.Sprintf("option %s of method %s is an absolute path, which the results and the manifest will show; "+
					"before you share the study, write it relative to the config", option.Name, m.Name))
			}
		}
	}
	return advice
}
