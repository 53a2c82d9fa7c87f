package quoted

// This file matches the ratings of a listening test to the cases that were heard.

import (
	"fmt"
	"slices"

	"audiorecon/harness/internal/listening"
	"audiorecon/harness/internal/ratings"
	"audiorecon/harness/internal/study"
	"audiorecon/internal/english"
	"audiorecon/internal/results"
)

// controlNames are the methods under which the conditions that are no cases of the study appear.
var controlNames = map[listening.Role]string{
	listening.HiddenReference: "hidden reference",
	listening.LowAnchor:       "3.5 kHz anchor",
	listening.MidAnchor:       "7 kHz anchor",
}

const (
	inputNotInStudy mismatch = "the study no longer has the degraded signal that was rated"
	caseNotInStudy  mismatch = "the study no longer has the method with the settings and the program that were rated"
)

// AddRatings finds the case of each rated stimulus. Unlike Match, it needs the plan's keys, and so the outputs of its methods.
func (q *Quotes) AddRatings(p *study.Plan) error {
	screened := p.Config.Listening.Ratings
	if screened == nil || len(screened.Stimuli) == 0 {
		return nil
	}
	observations := p.IndexObservations()
	q.RatingsOfCase = map[int][]results.Rating{}
	unmatched := map[mismatch][]ratings.Stimulus{}
	for _, s := range screened.Stimuli {
		cases := observations.Cases(s.Observation)
		switch {
		case cases == nil:
			unmatched[inputNotInStudy] = append(unmatched[inputNotInStudy], s)
		case s.Role != listening.StudyCase:
			if err := q.addControl(p, s, cases[0]); err != nil {
				return err
			}
		default:
			i, found := ratedCase(p, s, cases, screened.Stimuli)
			if found {
				q.RatingsOfCase[i] = append(q.RatingsOfCase[i], s.Ratings...)
			} else {
				unmatched[caseNotInStudy] = append(unmatched[caseNotInStudy], s)
			}
		}
	}
	for _, reason := range []mismatch{inputNotInStudy, caseNotInStudy} {
		if stimuli := unmatched[reason]; stimuli != nil {
			q.Warnings = append(q.Warnings, describeUnmatched(stimuli, reason))
		}
	}
	return nil
}

// ratedCase finds the case with the audio that was rated. Its method may have been renamed since.
func ratedCase(p *study.Plan, s ratings.Stimulus, cases []int, all []ratings.Stimulus) (i int, found bool) {
	var renamed []int
	for _, i := range cases {
		if p.Key(i) != s.Case {
			continue
		}
		name := p.Variant(i).Method.Name
		if name == s.Method {
			return i, true
		}
		if !slices.ContainsFunc(all, func(other ratings.Stimulus) bool { return other.Case == s.Case && other.Method == name }) {
			renamed = append(renamed, i)
		}
	}
	if len(renamed) != 1 {
		return 0, false
	}
	return renamed[0], true
}

// addControl adds the hidden reference or an anchor as a method that the study does not run.
func (q *Quotes) addControl(p *study.Plan, s ratings.Stimulus, observation int) error {
	name, known := controlNames[s.Role]
	if !known {
		return fmt.Errorf("the key of a listening test has the unknown role %q; upgrade audiorecon", s.Role)
	}
	isTaken := slices.ContainsFunc(q.Additions, func(a Addition) bool { return a.Method == name && a.Ratings == nil })
	if isTaken || slices.Contains(p.Config.Layout().Methods, name) {
		return fmt.Errorf("%q is both a method and a condition that the listening test adds; give the method another name", name)
	}
	n := slices.IndexFunc(q.Additions, func(a Addition) bool { return a.Method == name && a.Observation == observation })
	if n < 0 {
		n = len(q.Additions)
		q.Additions = append(q.Additions, Addition{Method: name, Observation: observation})
	}
	q.Additions[n].Ratings = append(q.Additions[n].Ratings, s.Ratings...)
	return nil
}

func describeUnmatched(stimuli []ratings.Stimulus, reason mismatch) string {
	count := 0
	var names []string
	for _, s := range stimuli {
		count += len(s.Ratings)
		name := s.Observation
		if reason == caseNotInStudy && s.Method != "" {
			name = s.Method
		}
		if !slices.Contains(names, name) {
			names = append(names, name)
		}
	}
	return fmt.Sprintf("left out %s, because %s: %s", english.Count(count, "rating"), reason, english.FirstOf(names, 5))
}
