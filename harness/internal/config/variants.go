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
	Method  *Method // its name is empty if the config has no methods
	Options []program.Option
	// Asked lists each way in which the config writes this setting, such as `hop: half` and `hop: 1024`.
	Asked []experiments.Params

	swept map[string]bool // the study's swept parameters, by name
}

// Words lists the options and the parameters that are not at their defaults, as overrides.
func (v *Variant) Words() []string { return v.withOptions(v.String()) }

// DescriptiveWords also lists the swept parameters that are at their defaults.
func (v *Variant) DescriptiveWords() []string { return v.withOptions(v.Describe(v.Setting)) }

func (v *Variant) withOptions(setting string) (words []string) {
	if setting != "" {
		words = append(words, setting)
	}
	for _, o := range v.Options {
		words = append(words, optionPrefix+o.Name+"="+o.Value.String())
	}
	return words
}

// Variants lists the distinct variants at a sample rate: method by method, then
// grid by grid, the last axis varying fastest. It refuses a combination that makes
// no sense, and returns a message for each reason why a solver declined cases.
func (c *Config) Variants(rate int) (variants []Variant, declined []string, err error) {
	if n := c.combinations(); n > maxCombinations {
		return nil, nil, fmt.Errorf("the grid has %.4g combinations, over the limit of %d", n, maxCombinations)
	}
	cause := experiments.ErrNothingObserved
	swept := c.sweptParameters()
	for _, m := range c.Chosen() {
		e := enumeration{rate: rate, tables: c.GapTables, index: map[string]int{}}
		for _, g := range c.Grids {
			if !m.IsExternal() && slices.ContainsFunc(m.over(g), asksForCommand) {
				return nil, nil, m.wrapError(errors.New("solver command is set by giving a method a `command:` or `outputs:`"))
			}
			if err := e.walk(m.over(g), experiments.Defaults()); err != nil {
				return nil, nil, m.wrapError(err)
			}
		}
		for _, d := range e.declined {
			cause = m.wrapError(d)
			declined = append(declined, fmt.Sprintf("%v; those cases are left out", cause))
		}
		if len(e.variants)+len(e.declined) == 0 {
			declined = append(declined, m.wrapError(fmt.Errorf("no case is left: %w", experiments.ErrNothingObserved)).Error())
		}
		for _, v := range e.variants {
			v.swept = swept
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

// An enumeration collects the variants of one method.
type enumeration struct {
	rate     int
	tables   map[string]*gaptable.Table
	variants []Variant
	index    map[string]int // in variants, by setting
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
	}
	if errors.Is(err, experiments.ErrNothingObserved) {
		return nil
	}
	if err != nil {
		return err
	}
	i, seen := e.index[s.String()]
	if !seen {
		i = len(e.variants)
		e.variants = append(e.variants, Variant{Setting: s})
		e.index[s.String()] = i
	}
	v := &e.variants[i]
	if !slices.ContainsFunc(v.Asked, func(earlier experiments.Params) bool { return sameRequestedValues(&earlier, &p) }) {
		v.Asked = append(v.Asked, p)
	}
	return nil
}

func sameRequestedValues(p, q *experiments.Params) bool {
	for i := range declarations {
		if v, applies := declarations[i].Asked(p); applies {
			if w, _ := declarations[i].Asked(q); v != w {
				return false
			}
		}
	}
	return true
}
