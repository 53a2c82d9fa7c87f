package quoted

// This file compares the parameters of a row with those of a case.

import (
	"cmp"
	"slices"
	"strings"

	"audiorecon/experiments"
	"audiorecon/harness/internal/config"
	"audiorecon/internal/degradation"
	"audiorecon/internal/frame"
	"audiorecon/internal/parameter"
	"audiorecon/internal/results"
	"audiorecon/internal/solver"
)

const optionPrefix = "options."

var declarations = func() map[string]experiments.Parameter {
	byName := map[string]experiments.Parameter{}
	for _, d := range experiments.Parameters() {
		byName[d.Name] = d
	}
	return byName
}()

// settingsOf lists a row's parameters that are not empty, by name, with bits as bT and bTF.
func settingsOf(t *config.ScoreTable, row config.ScoreRow) []Setting {
	var settings []Setting
	for j, value := range row.Parameters {
		if !value.Set {
			continue
		}
		if strings.HasPrefix(t.Parameters[j], optionPrefix) {
			settings = append(settings, Setting{t.Parameters[j], value})
		}
		for _, d := range config.Targets(t.Parameters[j]) {
			settings = append(settings, Setting{d.Name, value})
		}
	}
	slices.SortStableFunc(settings, func(a, b Setting) int { return cmp.Compare(a.Name, b.Name) })
	return settings
}

// AsObserved returns the variant that leaves v's damage unrepaired, with the config's own forms of its values.
func AsObserved(v *config.Variant) *config.Variant {
	asked := v.Asked[0]
	_ = declarations[solver.Key.Name].Set(&asked, experiments.Value{Word: solver.Observed.Name}) // it takes that word
	return &config.Variant{Setting: v.Degradation(), Method: &config.Method{}, Asked: []experiments.Params{asked}}
}

// describesDegradation reports whether a key says how the observed variant is degraded. The frame does if coefficients are kept.
func describesDegradation(observed *config.Variant, name string) bool {
	if slices.ContainsFunc(degradation.Keys(), func(use parameter.Use) bool { return use.Name == name }) {
		return true
	}
	isOfFrame := slices.ContainsFunc(frame.Keys.Parameters(), func(p *parameter.Parameter) bool { return p.Name == name })
	return isOfFrame && len(valuesOf(observed, name)) > 0
}

func degradationSettings(observed *config.Variant, settings []Setting) []Setting {
	return slices.DeleteFunc(slices.Clone(settings), func(s Setting) bool { return !describesDegradation(observed, s.Name) })
}

func methodSettings(observed *config.Variant, settings []Setting) []Setting {
	return slices.DeleteFunc(slices.Clone(settings), func(s Setting) bool { return describesDegradation(observed, s.Name) })
}

// valuesOf lists a column's value as computed, and then as the config gives it. It is empty if the column has no effect.
func valuesOf(v *config.Variant, name string) []results.Value {
	cell := func(value experiments.Value) results.Value {
		return results.Value{Word: value.Word, Number: results.Round(value.Number), Set: true}
	}
	if option, isOption := strings.CutPrefix(name, optionPrefix); isOption {
		for _, o := range v.Options {
			if o.Name == option {
				return []results.Value{cell(o.Value)}
			}
		}
		return nil
	}
	d := declarations[name]
	params := v.Params()
	computed, applies := d.Get(&params)
	if !applies {
		return nil
	}
	values := []results.Value{cell(computed)}
	for i := range v.Asked {
		if asked, applies := d.Asked(&v.Asked[i]); applies {
			values = append(values, cell(asked))
		}
	}
	return values
}

// fitsVariant reports whether the variant has each setting. A parameter that has no effect on it fits, as in a filter.
func fitsVariant(v *config.Variant, settings []Setting) bool {
	for _, s := range settings {
		wanted := s.Value
		wanted.Number = results.Round(wanted.Number)
		if values := valuesOf(v, s.Name); values != nil && !slices.Contains(values, wanted) {
			return false
		}
	}
	return true
}

// differingColumns names the columns that tell some variants apart.
func differingColumns(variants []*config.Variant) []string {
	if len(variants) < 2 {
		return nil
	}
	if slices.ContainsFunc(variants, func(v *config.Variant) bool { return v.Method.Name != variants[0].Method.Name }) {
		return []string{"method"}
	}
	var names []string
	for _, d := range experiments.Parameters() {
		if d.Restates == "" {
			names = append(names, d.Name)
		}
	}
	for _, o := range variants[0].Options {
		names = append(names, optionPrefix+o.Name)
	}
	return slices.DeleteFunc(names, func(name string) bool {
		distinct := map[results.Value]bool{}
		for _, v := range variants {
			if values := valuesOf(v, name); values != nil {
				distinct[values[0]] = true
			}
		}
		return len(distinct) < 2
	})
}
