package config

import (
	"errors"
	"fmt"
	"slices"

	"audiorecon/experiments"
	"audiorecon/experiments/gaptable"
	"audiorecon/harness/internal/program"
)

const maxCombinations = 1_000_000

// A Variant is what a study does to each signal: one method under one setting.
type Variant struct {
	experiments.Setting
	Method  *Method // nameless if the config has no methods
	Options []program.Option
	// Asked has each way in which the config arrives at it, such as by hop: half and by hop: 1024.
	Asked []experiments.Params
}

// Words lists the options and the parameters that are not at their defaults, as overrides.
func (v *Variant) Words() (words []string) {
	if text := v.String(); text != "" {
		words = append(words, text)
	}
	for _, o := range v.Options {
		words = append(words, optionPrefix+o.Name+"="+o.Value.String())
	}
	return words
}

// Variants lists the distinct variants at a sample rate: method by method, then
// grid by grid, the last axis varying fastest. It refuses a combination that makes
// no sense, and returns a sentence on each kind that a solver has declined.
func (c *Config) Variants(rate int) (variants []Variant, declined []string, err error) {
	if n := c.combinations(); n > maxCombinations {
		return nil, nil, fmt.Errorf("the grid has %.4g combinations, past the limit of %d", n, maxCombinations)
	}
	cause := experiments.ErrNothingObserved
	for _, m := range c.Chosen() {
		e := enumeration{rate: rate, tables: c.GapTables, place: map[string]int{}}
		for _, g := range c.Grids {
			if m.Program == nil && slices.ContainsFunc(m.over(g), asksForCommand) {
				return nil, nil, m.blame(errors.New("solver command is set by giving a method a `command:`"))
			}
			if err := e.walk(m.over(g), experiments.Defaults()); err != nil {
				return nil, nil, m.blame(err)
			}
		}
		for _, d := range e.declined {
			cause = m.blame(d)
			declined = append(declined, fmt.Sprintf("%v; those cases are left out", cause))
		}
		if len(e.variants)+len(e.declined) == 0 {
			declined = append(declined, m.blame(fmt.Errorf("no case is left: %w", experiments.ErrNothingObserved)).Error())
		}
		for _, v := range e.variants {
			for _, options := range m.optionSets() {
				v.Method, v.Options = m, options
				variants = append(variants, v)
			}
		}
	}
	if len(variants) == 0 {
		return nil, nil, fmt.Errorf("the study has no cases: %w", cause)
	}
	return variants, declined, nil
}

func (c *Config) combinations() (total float64) {
	for _, m := range c.Chosen() {
		for _, g := range c.Grids {
			size := 1.0
			for _, a := range slices.Concat(m.over(g), m.Options) {
				size *= float64(len(a.Values))
			}
			total += size
		}
	}
	return total
}

// An enumeration gathers the variants of one method.
type enumeration struct {
	rate     int
	tables   map[string]*gaptable.Table
	variants []Variant
	place    map[string]int // in variants, by setting
	declined []experiments.Declined
}

func (e *enumeration) walk(g Grid, p experiments.Params) error {
	if len(g) == 0 {
		return e.add(p.At(e.rate).WithGapTable(e.tables))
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

func (e *enumeration) add(p experiments.Params) error {
	s, err := p.Setting()
	if d, ok := errors.AsType[experiments.Declined](err); ok {
		if !slices.Contains(e.declined, d) {
			e.declined = append(e.declined, d)
		}
		return nil
	} else if errors.Is(err, experiments.ErrNothingObserved) {
		return nil
	} else if err != nil {
		return err
	}
	i, seen := e.place[s.String()]
	if !seen {
		i, e.variants = len(e.variants), append(e.variants, Variant{Setting: s})
		e.place[s.String()] = i
	}
	if v := &e.variants[i]; !slices.ContainsFunc(v.Asked, func(earlier experiments.Params) bool { return askedAlike(&earlier, &p) }) {
		v.Asked = append(v.Asked, p)
	}
	return nil
}

func askedAlike(p, q *experiments.Params) bool {
	for i := range declarations {
		if v, applies := declarations[i].Asked(p); applies {
			if w, _ := declarations[i].Asked(q); v != w {
				return false
			}
		}
	}
	return true
}
