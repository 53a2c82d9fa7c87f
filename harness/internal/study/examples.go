package study

import (
	"fmt"
	"path"
)

// The report lets its reader hear a few examples. Short clips of them are saved while
// they are solved, so that drawing the report again solves nothing.
const (
	// ClipSeconds is the length of a clip.
	ClipSeconds = 5
	// MaxExamples is the number of degraded signals in the report.
	MaxExamples = 3
	// maxPlayers is the number of methods in one example.
	maxPlayers = 12
)

// ExampleCases lists the cases whose clips are saved: every method on each of a few degraded
// signals, spread over the study. Adding a method does not change which signals they are.
func (p *Plan) ExampleCases() []int {
	var cases []int
	for n := range MaxExamples {
		groups := p.GroupByObservation(p.CasesOf(n * len(p.Signals) / MaxExamples))
		group := groups[(2*n+1)*len(groups)/(2*MaxExamples)]
		cases = append(cases, p.OneCasePerMethod(group)...)
	}
	return cases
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
	for len(cases) > 0 && len(chosen) < maxPlayers {
		count := 1
		for count < len(cases) && p.Variant(cases[count]).Method == p.Variant(cases[0]).Method {
			count++
		}
		chosen = append(chosen, cases[count/2])
		cases = cases[count:]
	}
	return chosen
}

// ClipPaths says where the clips of case i are saved.
func (p *Plan) ClipPaths(i int) AudioPaths {
	prefix := path.Join("audio", p.Key(i))
	return AudioPaths{
		Reconstructed: prefix + "-reconstructed.wav",
		Observed:      prefix + "-observed.wav",
		Original:      prefix + "-reference.wav",
	}
}
