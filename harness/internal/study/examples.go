package study

// An example is one degraded signal with some of its reconstructions. The report,
// the companion page and the listening test all present the same examples.

import (
	"errors"
	"fmt"
	"maps"
	"slices"

	"audiorecon/internal/results"
	"audiorecon/internal/signalname"
)

const (
	// DefaultExamples is the number of examples of a config that chooses none.
	DefaultExamples = 3
	// MaxPlayers is the number of cases in a default example, and in a row of the report.
	MaxPlayers = 12
	// maxExampleCases bounds the cases that a config may choose, because their audio is kept.
	maxExampleCases = 1000
)

// Examples lists the cases of each example, in the plan's order. It is empty if the config's filter matches no case.
func (p *Plan) Examples() [][]int {
	if p.Config.Examples != nil {
		return p.GroupByObservation(p.chosenExamples)
	}
	// These are spread over the study. Adding a method does not change which signals they are.
	var examples [][]int
	for n := range DefaultExamples {
		groups := p.GroupByObservation(p.CasesOf(n * len(p.Signals) / DefaultExamples))
		examples = append(examples, p.OneCasePerMethod(groups[(2*n+1)*len(groups)/(2*DefaultExamples)]))
	}
	return slices.CompactFunc(examples, slices.Equal)
}

// chooseExamples applies the config's filter, and keeps the audio of the cases that pass it.
func (p *Plan) chooseExamples(warn func(string)) error {
	if p.Config.Examples == nil {
		return nil
	}
	table, err := p.CaseTable()
	if err != nil {
		return err
	}
	filter, err := p.withSignalNames(p.Config.Examples)
	if err != nil {
		return fmt.Errorf("examples: %w", err)
	}
	for _, name := range slices.Sorted(maps.Keys(filter)) {
		factor := table.Factor(name)
		if factor == nil { // a study of built-in signals has no attributes
			return fmt.Errorf("examples: the study has no column %s", name)
		}
		for _, value := range filter[name] {
			if len(factor.Levels) == 0 {
				warn(fmt.Sprintf("examples: %s affects no case, so it leaves none out", name))
			} else if !factor.Has(value) {
				warn(fmt.Sprintf("examples: no case has %s = %v, only %s", name, value, results.List(factor.FilterValues())))
			}
		}
	}
	var cases []int
	for _, row := range table.All().Filtered(filter).Rows {
		cases = append(cases, table.Cases[row])
	}
	p.chosenExamples = slices.Compact(cases)
	if len(cases) == 0 {
		warn("examples: no case passes the filter, so there are no examples")
	}
	if n := len(p.chosenExamples); n > maxExampleCases {
		return fmt.Errorf("examples: %d cases pass the filter, past the limit of %d; name fewer signals or settings in it", n, maxExampleCases)
	}
	p.KeepAudioOf(p.chosenExamples)
	return nil
}

// withSignalNames returns a copy of a filter, in which any name or path of a signal is replaced by its Name.
func (p *Plan) withSignalNames(filter results.Filter) (results.Filter, error) {
	column := results.SignalColumn().Name
	if filter[column] == nil {
		return filter, nil
	}
	names := IndexSignals(p.Signals)
	resolved := maps.Clone(filter)
	resolved[column] = slices.Clone(filter[column])
	for k, value := range filter[column] {
		n, err := names.Find(value.Word)
		if err == nil {
			resolved[column][k] = results.Word(p.Signals[n].Name)
		} else if !errors.Is(err, signalname.ErrNotFound) {
			return nil, err
		}
	}
	return resolved, nil
}

// GroupByObservation groups the cases that start from the same degraded signal, in order of appearance.
func (p *Plan) GroupByObservation(cases []int) [][]int {
	var groups [][]int
	position := map[string]int{}
	for _, i := range cases {
		key := fmt.Sprint(p.SignalIndex(i), p.Variant(i).Degradation().String())
		if _, seen := position[key]; !seen {
			position[key] = len(groups)
			groups = append(groups, nil)
		}
		groups[position[key]] = append(groups[position[key]], i)
	}
	return groups
}

// OneCasePerMethod returns the middle one of each method's cases, which must be in the plan's order.
func (p *Plan) OneCasePerMethod(cases []int) []int {
	var chosen []int
	for len(cases) > 0 && len(chosen) < MaxPlayers {
		count := 1
		for count < len(cases) && p.Variant(cases[count]).Method == p.Variant(cases[0]).Method {
			count++
		}
		chosen = append(chosen, cases[count/2])
		cases = cases[count:]
	}
	return chosen
}

// IsUnrepaired reports whether case i leaves its degraded signal as it is.
func (p *Plan) IsUnrepaired(i int) bool {
	v := p.Variant(i)
	return v.String() == v.Degradation().String()
}
