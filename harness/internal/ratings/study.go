package ratings

import (
	"errors"
	"fmt"
	"path/filepath"
	"strings"

	"audiorecon/harness/internal/listening"
	"audiorecon/internal/english"
	"audiorecon/internal/results"
)

// Screened is the ratings that count, by what was rated. Its JSON form is part of the manifest.
type Screened struct {
	Screening
	Stimuli []Stimulus `json:"stimuli,omitempty"`
}

// A Stimulus is one condition of one trial, with its ratings.
type Stimulus struct {
	// Signal and Observation are those of the trial, and Role, Method and Case those of the condition: see listening.Key.
	Signal      string           `json:"signal"`
	Observation string           `json:"observation,omitempty"`
	Role        listening.Role   `json:"role"`
	Method      string           `json:"method,omitempty"`
	Case        string           `json:"case,omitempty"`
	Ratings     []results.Rating `json:"ratings"`
}

// Measure is the name of the column of ratings.
const Measure = "mushra"

// Column declares the measure, with the outcome of the screening as its note.
func (s *Screened) Column() results.Column {
	c := results.Column{
		Name: Measure, Label: "MUSHRA score", Role: results.Measure, Better: results.HigherIsBetter,
		Range: &results.Range{Min: lowestScore, Max: highestScore}, Rated: true, DrawnByDefault: true,
	}
	if s.Listeners > 0 {
		c.Note = s.Summary()
		c.Details = strings.Join(s.Dropped, " ")
	}
	return c
}

// OfStudy screens the answers to the tests whose keys are in the output folder dir. Each test is screened on its own.
func OfStudy(answers []Answer, dir string) (*Screened, error) {
	s := new(Screened)
	var foreign []string
	for _, test := range groupBy(answers, testOf) {
		key, err := listening.Read(dir, test[0].Test)
		if errors.Is(err, listening.ErrNoKey) {
			foreign = append(foreign, fmt.Sprintf("%s of test %.80q (from %s)", english.Count(len(test), "rating"), test[0].Test, test[0].place()))
			continue
		}
		if err != nil {
			return nil, err
		}
		if err := s.addTest(test, key); err != nil {
			return nil, err
		}
	}
	if foreign == nil {
		return s, nil
	}
	problem := fmt.Sprintf("%s has no key for the %s", filepath.Join(dir, listening.KeyFolder), english.FirstOf(foreign, maxNamed))
	if s.Listeners == 0 {
		return nil, fmt.Errorf("the ratings are of another test: %s; use the output folder from which the test was exported, "+
			"or analyse the file without a study by `audiorecon ratings FILE --out DIR`", problem)
	}
	s.warn("left out the ratings of another test: %s", problem)
	return s, nil
}

func (s *Screened) addTest(answers []Answer, key *listening.Key) error {
	d := design{trials: map[string]map[string]listening.Role{}, training: map[string]bool{}, everyTrial: true}
	for _, trial := range key.Trials {
		if trial.Training {
			d.training[trial.ID] = true
			continue
		}
		d.trials[trial.ID] = map[string]listening.Role{}
		for _, c := range trial.Conditions {
			d.trials[trial.ID][c.Name] = c.Role
		}
	}
	for _, a := range answers {
		if !d.training[a.Trial] && d.role(a) == "" {
			return fmt.Errorf("%s: test %s has no such trial or condition; the test was edited after its export, or the row is of another test", a.place(), key.TestID)
		}
	}
	answers, err := s.withoutRepeats(answers)
	if err != nil {
		return err
	}
	kept, err := s.screen(answers, d)
	if err != nil {
		return err
	}
	ratings := byStimulus(kept, key.TestID+"/")
	for _, trial := range key.Trials {
		for _, c := range trial.Conditions {
			if own := ratings[[2]string{trial.ID, c.Name}]; own != nil {
				s.Stimuli = append(s.Stimuli, Stimulus{trial.Signal, trial.Observation, c.Role, c.Method, c.Case, own})
			}
		}
	}
	return nil
}

// byStimulus groups the ratings by trial and condition. The prefix tells the trials of different tests apart.
func byStimulus(answers []Answer, trialPrefix string) map[[2]string][]results.Rating {
	ratings := map[[2]string][]results.Rating{}
	for _, a := range answers {
		key := [2]string{a.Trial, a.Condition}
		ratings[key] = append(ratings[key], results.Rating{Listener: a.Listener, Trial: trialPrefix + a.Trial, Score: a.Score})
	}
	return ratings
}
