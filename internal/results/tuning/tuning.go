// Package tuning chooses the values of some parameters for each method, and keeps
// only those cases of the chosen values whose signals had no part in the choice.
package tuning

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"audiorecon/internal/results"
	"audiorecon/internal/results/group"
)

// A Request says what to choose.
type Request struct {
	results.Tune
	// Shown names the columns that the figure or table tells apart. A choice is made for
	// each method, and for each combination of the parameters among these columns.
	Shown results.Names
	// EachSetting makes a choice for each combination of all other parameters instead.
	EachSetting bool
}

// A Result is the choices behind one figure or table.
type Result struct {
	// Reported has the cases of the chosen values, on the signals that are reported.
	Reported group.View
	// Chosen lists the parameters of Tune.Over, and then any that the study varies together with them.
	Chosen []*group.Factor
	// For lists the columns for whose values the Choices are made separately.
	For []*group.Factor
	By  group.Metric
	// Using is that of the request, and Signals counts the signals that it selects.
	Using   results.Filter
	Signals int
	// Choices has those for which there were several candidates.
	Choices []Choice
}

// A Choice is made for the cases at one combination of Result.For.
type Choice struct {
	For []results.Value
	// Values is parallel to Result.Chosen. It is that of the candidate which was
	// chosen most often, and is nil if none could be chosen.
	Values []results.Value
	// TimesChosen counts the reported signals that have those values, out of Signals.
	TimesChosen, Signals int
	// Incomplete counts the candidates that lack a score which another candidate has.
	Incomplete int
}

// Choose tunes the cases of pool, which has every signal. Only the signals of reported are reported.
func Choose(r Request, pool, reported group.View) (*Result, error) {
	d := pool.Data
	over := d.FactorsNamed(r.Over...)
	result := &Result{For: r.separateFor(pool, over), By: d.Metric(r.By), Using: r.Using}
	split, err := splitSignals(reported, r.Using)
	if err != nil {
		return nil, err
	}
	result.Signals = len(split.development)
	settings := make([]*group.Factor, len(result.For))
	for i, f := range result.For {
		settings[i] = f.Setting
	}
	var contests []contest
	for _, g := range pool.Split(settings...) {
		contests = append(contests, contest{g, g.Split(over...)})
	}
	result.Chosen = slices.Concat(over, tiedParameters(pool, contests, over))
	kept := make([]bool, len(d.Rows))
	dropped := make([]bool, len(d.Rows))
	for _, c := range contests {
		err := c.checkBalance(result.Chosen)
		if err != nil {
			return nil, err
		}
		rows, choice := c.decide(split, result)
		if len(c.candidates) > 1 && choice.Signals > 0 {
			result.Choices = append(result.Choices, choice)
		}
		for _, row := range rows.Rows {
			kept[row] = true
		}
		for _, row := range c.Without(rows).Rows {
			dropped[row] = true
		}
	}
	// A case that one of the columns does not affect takes part in several choices.
	if slices.ContainsFunc(pool.Rows, func(row int) bool { return kept[row] && dropped[row] }) {
		return nil, fmt.Errorf("some cases are chosen at one value of %s and not at another, although it has no effect on them; filter on one value",
			strings.Join(group.NamesOf(result.For), ", "))
	}
	result.Reported = reported.Where(func(row int) bool { return kept[row] })
	if len(result.Reported.Rows) == 0 {
		return nil, fmt.Errorf("nothing can be chosen, as no candidate has %s for every signal that the choice is made on", r.By)
	}
	return result, nil
}

// separateFor lists the columns for whose values separate choices are made. Signals
// and replicates are never among them: a method gets one setting for them all.
func (r Request) separateFor(pool group.View, over []*group.Factor) (factors []*group.Factor) {
	d := pool.Data
	shown := slices.Concat([]*group.Factor{d.Method, d.Study}, d.FactorsNamed(r.Shown...))
	if r.EachSetting {
		shown = append(shown, slices.DeleteFunc(slices.Clone(d.Factors), func(f *group.Factor) bool { return isTied(pool, f, over) })...)
	}
	for _, f := range shown {
		if f == nil || f.DescribesSignal() || f == d.Replicate {
			continue
		}
		if f.Computed.Follows != "" {
			f = d.Factor(f.Computed.Follows)
		}
		if pool.Varies(f.Setting) && !slices.Contains(over, f) && !slices.Contains(factors, f) {
			factors = append(factors, f)
		}
	}
	return factors
}

// isTied reports whether the values of over fix that of f within each method. A degradation
// is tied only to a choice of how to spend bits, since otherwise the easiest degradation would win.
func isTied(v group.View, f *group.Factor, over []*group.Factor) bool {
	d := v.Data
	if f.Computed.Degradation != nil && !slices.ContainsFunc(over, func(g *group.Factor) bool { return g.Computed.AffectsBitRate }) {
		return false
	}
	variesWithin := func(factors ...*group.Factor) bool {
		return slices.ContainsFunc(v.Split(factors...), func(g group.Group) bool { return g.Varies(f.Setting) })
	}
	return variesWithin(d.Method, d.Study) && !variesWithin(append([]*group.Factor{d.Method, d.Study}, over...)...)
}

// tiedParameters lists those that are chosen along with over, because the study varies them together.
func tiedParameters(pool group.View, contests []contest, over []*group.Factor) (tied []*group.Factor) {
	d := pool.Data
	for _, f := range d.Factors {
		varies := slices.ContainsFunc(contests, func(c contest) bool { return c.Varies(f.Setting) })
		if varies && f != d.Replicate && !slices.Contains(over, f) && isTied(pool, f, over) {
			tied = append(tied, f)
		}
	}
	return tied
}

// A split divides the signals, by their codes.
type split struct {
	// development lists the signals to choose on. It is nil if each signal is left out in turn.
	development []int
	reported    []int
}

func splitSignals(reported group.View, using results.Filter) (s split, err error) {
	d := reported.Data
	if len(using) > 0 {
		s.development = signalCodes(d.All().Filtered(using))
	}
	s.reported = slices.DeleteFunc(signalCodes(reported), func(code int) bool {
		_, found := slices.BinarySearch(s.development, code)
		return found
	})
	switch {
	case len(using) > 0 && len(s.development) == 0:
		return s, errors.New("using selects no signal")
	case len(s.reported) == 0:
		return s, errors.New("using selects every signal that passes the filter, so none is left to report")
	case len(using) == 0 && len(s.reported) == 1:
		return s, errors.New("there is only one signal, so none is left to choose on")
	}
	return s, nil
}

// signalCodes lists those of the rows, in ascending order.
func signalCodes(v group.View) []int {
	codes := map[int]bool{}
	for _, row := range v.Rows {
		codes[v.Data.Signal.Code(row)] = true
	}
	return slices.Sorted(maps.Keys(codes))
}
