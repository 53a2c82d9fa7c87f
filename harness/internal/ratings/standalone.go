package ratings

// This file analyses a result file that has no key, so the design of its test is inferred from its rows.

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"gonum.org/v1/gonum/stat"

	"audiorecon/harness/internal/listening"
	"audiorecon/internal/english"
	"audiorecon/internal/results"
)

// Options say what a file without a key cannot.
type Options struct {
	// Test chooses among the tests of the file. It may be empty if there is only one.
	Test string
	// Training lists the trials that do not count. If it is empty, they are those whose ids start with "training".
	Training []string
	// LowAnchor and MidAnchor name those conditions. If empty, they are webMUSHRA's own anchors.
	LowAnchor, MidAnchor string
}

// maxConditions is the most that a figure can show.
const maxConditions = 100

// Standalone screens the answers to a test that belongs to no study. Each trial counts as a signal, and each condition as a method.
func Standalone(answers []Answer, o Options) (*Screened, error) {
	s := new(Screened)
	answers, err := s.chooseTest(answers, o.Test)
	if err != nil {
		return nil, err
	}
	if err := o.checkNames(answers); err != nil {
		return nil, err
	}
	answers, err = s.withoutRepeats(answers)
	if err != nil {
		return nil, err
	}
	d, err := o.inferDesign(answers)
	if err != nil {
		return nil, err
	}
	kept, err := s.screen(answers, d)
	if err != nil {
		return nil, err
	}
	s.warnOfDesign(kept, d)
	ratings := byStimulus(kept, "")
	// The order of the rows is that of the presentation, which is random.
	for _, key := range slices.SortedFunc(maps.Keys(ratings), func(a, b [2]string) int { return slices.Compare(a[:], b[:]) }) {
		s.Stimuli = append(s.Stimuli, Stimulus{Signal: key[0], Role: o.roleOf(key[1]), Method: key[1], Ratings: ratings[key]})
	}
	return s, nil
}

func (s *Screening) chooseTest(answers []Answer, id string) ([]Answer, error) {
	tests := groupBy(answers, testOf)
	var described []string
	for _, test := range tests {
		if test[0].Test == id || id == "" && len(tests) == 1 {
			if others := len(answers) - len(test); others > 0 {
				s.Notes = append(s.Notes, fmt.Sprintf("left out %s of other tests", english.Count(others, "rating")))
			}
			return test, nil
		}
		described = append(described, fmt.Sprintf("%.80q (from line %d)", test[0].Test, test[0].Line))
	}
	return nil, fmt.Errorf("%s has the ratings of %s, %s; choose one with --test", answers[0].File, english.Count(len(tests), "test"), english.FirstOf(described, maxNamed))
}

// checkNames refuses options that name nothing, and names that are probably two spellings of one.
func (o Options) checkNames(answers []Answer) error {
	file := answers[0].File
	for _, trial := range o.Training {
		if !slices.ContainsFunc(answers, func(a Answer) bool { return a.Trial == trial }) {
			return fmt.Errorf("--training: %s has no trial %q", file, trial)
		}
	}
	for _, anchor := range []string{o.LowAnchor, o.MidAnchor} {
		if anchor != "" && !slices.ContainsFunc(answers, func(a Answer) bool { return a.Condition == anchor }) {
			return fmt.Errorf("%s has no condition %q to be an anchor", file, anchor)
		}
	}
	conditions := groupBy(answers, func(a Answer) string { return strings.ToLower(a.Condition) })
	if len(conditions) > maxConditions {
		return fmt.Errorf("%s has %d conditions, past the limit of %d", file, len(conditions), maxConditions)
	}
	for _, similar := range conditions {
		if spellings := groupBy(similar, conditionOf); len(spellings) > 1 {
			return fmt.Errorf("%s: the condition differs only in letter case from that of line %d; write them alike, or rename one", spellings[1][0].place(), similar[0].Line)
		}
	}
	return nil
}

func (o Options) roleOf(condition string) listening.Role {
	switch {
	case strings.EqualFold(condition, listening.ReferenceName):
		return listening.HiddenReference
	case strings.EqualFold(condition, cmp.Or(o.LowAnchor, "anchor35")):
		return listening.LowAnchor
	case strings.EqualFold(condition, cmp.Or(o.MidAnchor, "anchor70")):
		return listening.MidAnchor
	}
	return listening.StudyCase
}

func (o Options) isTraining(trial string) bool {
	if len(o.Training) > 0 {
		return slices.Contains(o.Training, trial)
	}
	return strings.HasPrefix(strings.ToLower(trial), "training")
}

// inferDesign takes a trial to have the conditions that its listeners have usually rated. Any other condition is an error.
func (o Options) inferDesign(answers []Answer) (design, error) {
	d := design{trials: map[string]map[string]listening.Role{}, training: map[string]bool{}}
	for _, trial := range groupBy(answers, trialOf) {
		id := trial[0].Trial
		if o.isTraining(id) {
			d.training[id] = true
			continue
		}
		usual := usualRatings(trial)
		d.trials[id] = map[string]listening.Role{}
		for _, a := range usual {
			d.trials[id][a.Condition] = o.roleOf(a.Condition)
		}
		if i := slices.IndexFunc(trial, func(a Answer) bool { return d.role(a) == "" }); i >= 0 {
			return d, fmt.Errorf("%s: this condition is not among those of the same trial from line %d; write the names alike or, "+
				"if the test was changed, give each version its own %s", trial[i].place(), usual[0].Line, testColumn)
		}
	}
	if len(d.trials) == 0 {
		return d, fmt.Errorf("%s has only ratings of the training", answers[0].File)
	}
	return d, nil
}

// usualRatings returns those of one listener who has the trial's most common set of conditions. A tie goes to the larger set.
func usualRatings(trial []Answer) []Answer {
	var usual []Answer
	mostListeners := 0
	listenersOfSet := map[string]int{}
	for _, own := range groupBy(trial, listenerOf) {
		var conditions []string
		for _, a := range own {
			conditions = append(conditions, a.Condition)
		}
		slices.Sort(conditions)
		set := fmt.Sprintf("%q", conditions)
		listenersOfSet[set]++
		if cmp.Or(listenersOfSet[set]-mostListeners, len(own)-len(usual)) > 0 {
			usual = own
			mostListeners = listenersOfSet[set]
		}
	}
	return usual
}

// warnOfDesign names what may be a fault, but may also be how the test was designed.
func (s *Screening) warnOfDesign(kept []Answer, d design) {
	if len(kept) > 0 && !slices.ContainsFunc(kept, func(a Answer) bool { return d.role(a) == listening.HiddenReference }) {
		s.warn("no condition is named %s, so the listeners are not screened by the hidden reference", listening.ReferenceName)
	}
	listeners := groupBy(kept, listenerOf)
	mostTrials := 0
	for _, own := range listeners {
		mostTrials = max(mostTrials, len(groupBy(own, trialOf)))
	}
	for _, own := range listeners {
		if n := len(groupBy(own, trialOf)); n < mostTrials {
			s.warn("%s: listener %s has %s and another has %d, so this one may not have finished; the ratings are kept",
				own[0].place(), own[0].Listener, english.Count(n, "trial"), mostTrials)
		}
	}
}

// Table has a row for each stimulus of a Standalone test. Its methods descend by their mean rating.
func (s *Screened) Table(name string) *results.Table {
	method := results.MethodColumn()
	t := &results.Table{Name: name, Parameters: []results.Column{method}, Measures: []results.Column{s.Column()}}
	var points []results.GridPoint
	means := map[results.Value][]float64{}
	for _, stimulus := range s.Stimuli {
		condition := results.Word(stimulus.Method)
		row := results.Row{Signal: stimulus.Signal, Parameters: []results.Value{condition}, Measures: make([]results.Value, 1)}
		row.Control = stimulus.Role != listening.StudyCase
		row.SetRatings(0, stimulus.Ratings)
		t.Rows = append(t.Rows, row)
		points = append(points, results.GridPoint{Computed: row.Parameters, Asked: row.Parameters})
		means[condition] = append(means[condition], row.Measures[0].Number)
	}
	t.Grid = results.NewGrid(t.Parameters, points)
	t.Order = map[string][]results.Value{method.Name: slices.SortedFunc(maps.Keys(means), func(a, b results.Value) int {
		return cmp.Or(cmp.Compare(stat.Mean(means[b], nil), stat.Mean(means[a], nil)), results.Compare(a, b))
	})}
	return t
}
