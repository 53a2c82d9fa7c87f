package config

import (
	"errors"
	"fmt"

	"audiorecon/experiments"
)

const maxCombinations = 1_000_000

// Settings lists the distinct settings of all grids, in order, the last axis of
// a grid varying fastest. It refuses a combination that makes no sense.
func (c *Config) Settings() ([]experiments.Setting, error) {
	var combinations float64
	for _, g := range c.Grids {
		size := 1.0
		for _, a := range g {
			size *= float64(len(a.Values))
		}
		combinations += size
	}
	if combinations > maxCombinations {
		return nil, fmt.Errorf("the grid has %.4g combinations, past the limit of %d", combinations, maxCombinations)
	}
	e := enumeration{seen: map[string]bool{}}
	for _, g := range c.Grids {
		if err := e.walk(g, experiments.Defaults()); err != nil {
			return nil, err
		}
	}
	if len(e.settings) == 0 {
		return nil, fmt.Errorf("the study has no cases: %w", experiments.ErrNothingObserved)
	}
	return e.settings, nil
}

type enumeration struct {
	settings []experiments.Setting
	seen     map[string]bool
}

func (e *enumeration) walk(g Grid, p experiments.Params) error {
	if len(g) == 0 {
		s, err := p.Setting()
		if errors.Is(err, experiments.ErrNothingObserved) {
			return nil
		}
		if err == nil && !e.seen[s.String()] {
			e.settings, e.seen[s.String()] = append(e.settings, s), true
		}
		return err
	}
	targets := Targets(g[0].Name)
	if len(targets) == 0 {
		return fmt.Errorf("unknown parameter %q, perhaps from a newer audiorecon", g[0].Name)
	}
	for _, v := range g[0].Values {
		for _, d := range targets {
			if err := d.Set(&p, v); err != nil {
				return err
			}
		}
		if err := e.walk(g[1:], p); err != nil {
			return err
		}
	}
	return nil
}
