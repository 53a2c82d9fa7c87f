package group

import (
	"cmp"
	"slices"

	"audiorecon/internal/results"
)

// A Task is the cases that have a certain set of degradations, or part of that set, and no others.
type Task struct {
	// Filter selects the task's cases.
	Filter results.Filter
	// Degradations names those that distinguish the task. It is empty if the study has only one task.
	Degradations []string
	// Measures names the further measures that its degradations declare.
	Measures []string
}

// Tasks divides a study that combines, for example, a grid of clipping with a grid
// of gaps. A study in which some case has all of the study's degradations is one task.
func (d *Data) Tasks() (tasks []Task) {
	switches := slices.DeleteFunc(slices.Clone(d.Factors), func(f *Factor) bool { return f.Computed.Degradation == nil })
	slices.SortStableFunc(switches, func(a, b *Factor) int { return cmp.Compare(a.Computed.Degradation.Order, b.Computed.Degradation.Order) })
	sets := d.activeSets(switches)
	for _, set := range sets {
		if slices.ContainsFunc(sets, set.isProperSubsetOf) {
			continue
		}
		task := Task{Filter: results.Filter{}}
		var distinguishing []string
		for i, f := range switches {
			onSomewhere := slices.ContainsFunc(sets, func(other activeSet) bool { return other[i] })
			offSomewhere := slices.ContainsFunc(sets, func(other activeSet) bool { return !other[i] })
			if set[i] {
				task.Measures = appendNew(task.Measures, f.Computed.Degradation.Measures...)
			}
			if set[i] && offSomewhere {
				distinguishing = appendNew(distinguishing, f.Computed.Degradation.Name)
			}
			if !set[i] && onSomewhere {
				task.Filter[f.Computed.Name] = []results.Value{f.Computed.Degradation.Off}
			}
		}
		if len(task.Filter) > 0 {
			task.Degradations = distinguishing
		}
		tasks = append(tasks, task)
	}
	return tasks
}

// An activeSet says for each parameter that can switch a degradation on whether it does.
type activeSet []bool

// activeSets lists the distinct sets of the rows, in order of appearance.
func (d *Data) activeSets(switches []*Factor) (sets []activeSet) {
	set := make(activeSet, len(switches))
	for row := range d.Rows {
		for i, f := range switches {
			v := f.At(row)
			set[i] = v.Set && v != f.Computed.Degradation.Off.Canonical()
		}
		if !slices.ContainsFunc(sets, func(known activeSet) bool { return slices.Equal(known, set) }) {
			sets = append(sets, slices.Clone(set))
		}
	}
	return sets
}

func (s activeSet) isProperSubsetOf(other activeSet) bool {
	for i := range s {
		if s[i] && !other[i] {
			return false
		}
	}
	return !slices.Equal(s, other)
}

func appendNew(names []string, more ...string) []string {
	for _, name := range more {
		if !slices.Contains(names, name) {
			names = append(names, name)
		}
	}
	return names
}
