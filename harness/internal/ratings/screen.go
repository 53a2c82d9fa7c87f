package ratings

import (
	"fmt"
	"slices"

	"audiorecon/harness/internal/listening"
	"audiorecon/internal/english"
)

// The post-screening of ITU-R BS.1534-3.
const (
	// A listener fails a trial by rating the hidden reference below this score, or the mid anchor above it.
	screeningScore = 90
	// A listener is dropped who fails one of the two rules in over this share of the trials.
	maxFailedPercent = 15
	// The mid anchor of a trial is too good to screen by if over this share of the listeners fail it.
	maxFailingListenersPercent = 25
)

// A Screening says which ratings count, and why the others do not.
type Screening struct {
	// Listeners counts those who took the test.
	Listeners int `json:"listeners"`
	// Dropped has a sentence for each listener who was dropped, with the reason.
	Dropped []string `json:"dropped,omitempty"`
	// Notes say what was left out by design, and Warnings what the user should look into.
	Notes    []string `json:"-"`
	Warnings []string `json:"-"`
}

// Summary says how many listeners were dropped.
func (s *Screening) Summary() string {
	if len(s.Dropped) == 0 {
		return fmt.Sprintf("Post-screening kept %d of %s.", s.Listeners, english.Count(s.Listeners, "listener"))
	}
	return fmt.Sprintf("Post-screening dropped %d of %s.", len(s.Dropped), english.Count(s.Listeners, "listener"))
}

func (s *Screening) warn(format string, args ...any) {
	s.Warnings = append(s.Warnings, fmt.Sprintf(format, args...))
}

// maxNamed bounds the lists of names in messages.
const maxNamed = 5

// A design is what one test asks of its listeners.
type design struct {
	// trials has the roles of the conditions of each trial that counts.
	trials   map[string]map[string]listening.Role
	training map[string]bool
	// everyTrial says that each listener must rate all trials, and not only some of them.
	everyTrial bool
}

func (d design) role(a Answer) listening.Role { return d.trials[a.Trial][a.Condition] }

// screen returns those of one test's answers that count. Each must be of the design, and occur once.
func (s *Screening) screen(answers []Answer, d design) ([]Answer, error) {
	if err := d.checkListenerIDs(answers); err != nil {
		return nil, err
	}
	var finished [][]Answer
	trainingCount := 0
	for _, all := range groupBy(answers, listenerOf) {
		s.Listeners++
		own := slices.DeleteFunc(slices.Clone(all), func(a Answer) bool { return d.training[a.Trial] })
		trainingCount += len(all) - len(own)
		if lacking := d.lacking(own); lacking != "" {
			s.drop(all[0], "did not finish the test, and lacks "+lacking)
		} else {
			finished = append(finished, own)
		}
	}
	if trainingCount > 0 {
		s.Notes = append(s.Notes, fmt.Sprintf("left out %s of the training", english.Count(trainingCount, "rating")))
	}
	easyAnchors := s.easyMidAnchors(slices.Concat(finished...), d)
	var kept []Answer
	for _, own := range finished {
		if reason := d.failure(own, easyAnchors); reason != "" {
			s.drop(own[0], reason)
			continue
		}
		s.flagUntouchedTrials(own)
		kept = append(kept, own...)
	}
	return kept, nil
}

func (s *Screening) drop(first Answer, reason string) {
	s.Dropped = append(s.Dropped, fmt.Sprintf("Dropped listener %s (from line %d), who %s.", first.Listener, first.Line, reason))
}

// withoutRepeats counts a rating once that was sent twice. Two different ratings of one condition are an error.
func (s *Screening) withoutRepeats(answers []Answer) ([]Answer, error) {
	first := map[[3]string]Answer{}
	var distinct, repeats []Answer
	for _, a := range answers {
		key := [3]string{a.Listener, a.Trial, a.Condition}
		earlier, seen := first[key]
		switch {
		case !seen:
			first[key] = a
			distinct = append(distinct, a)
		case earlier.Score == a.Score:
			repeats = append(repeats, a)
		default:
			return nil, fmt.Errorf("%s: the listener has given this condition of this trial another rating at %s; remove one of the rows", a.place(), earlier.place())
		}
	}
	if len(repeats) > 0 {
		s.warn("%s: left out %s that the file repeats, the first being on this line", repeats[0].place(), english.Count(len(repeats), "rating"))
	}
	return distinct, nil
}

// checkListenerIDs refuses two successive listeners who have rated one trial only between them. They
// are one listener with a mistyped id, who would otherwise be dropped as two who did not finish.
func (d design) checkListenerIDs(answers []Answer) error {
	for _, trial := range groupBy(answers, trialOf) {
		expected := len(d.trials[trial[0].Trial])
		listeners := groupBy(trial, listenerOf)
		for i, own := range listeners[1:] {
			both := slices.Concat(listeners[i], own)
			if len(both) == expected && len(groupBy(both, conditionOf)) == expected {
				return fmt.Errorf("%s: this row continues the trial of line %d under another %s; write them alike", own[0].place(), both[0].Line, listenerColumn)
			}
		}
	}
	return nil
}

// lacking describes the ratings that one listener has not given. It is empty if there are none.
func (d design) lacking(own []Answer) string {
	trials := groupBy(own, trialOf)
	for _, trial := range trials {
		if expected := len(d.trials[trial[0].Trial]); len(trial) < expected {
			return fmt.Sprintf("%d of the %d ratings of trial %s", expected-len(trial), expected, trial[0].Trial)
		}
	}
	if len(trials) == 0 || d.everyTrial && len(trials) < len(d.trials) {
		return fmt.Sprintf("%d of its %s", len(d.trials)-len(trials), english.Count(len(d.trials), "trial"))
	}
	return ""
}

// easyMidAnchors finds the trials in which so many listeners rate the mid anchor highly that its rule skips them.
func (s *Screening) easyMidAnchors(answers []Answer, d design) map[string]bool {
	anchors := slices.DeleteFunc(answers, func(a Answer) bool { return d.role(a) != listening.MidAnchor })
	easy := map[string]bool{}
	var names []string
	for _, trial := range groupBy(anchors, trialOf) {
		if exceeds(count(trial, isAboveScreeningScore), len(trial), maxFailingListenersPercent) {
			easy[trial[0].Trial] = true
			names = append(names, trial[0].Trial)
		}
	}
	if names != nil {
		s.Notes = append(s.Notes, fmt.Sprintf("the rule on the mid anchor skips %s, in which over %d %% of the listeners rate it above %d: %s",
			english.Count(len(names), "trial"), maxFailingListenersPercent, screeningScore, english.FirstOf(names, maxNamed)))
	}
	return easy
}

// failure says which rule one listener fails. It is empty if there is none.
func (d design) failure(own []Answer, easyAnchors map[string]bool) string {
	var references, anchors []Answer
	for _, a := range own {
		switch {
		case d.role(a) == listening.HiddenReference:
			references = append(references, a)
		case d.role(a) == listening.MidAnchor && !easyAnchors[a.Trial]:
			anchors = append(anchors, a)
		}
	}
	if n := count(references, isBelowScreeningScore); exceeds(n, len(references), maxFailedPercent) {
		return fmt.Sprintf("rated the hidden reference below %d in %d of %s", screeningScore, n, english.Count(len(references), "trial"))
	}
	if n := count(anchors, isAboveScreeningScore); exceeds(n, len(anchors), maxFailedPercent) {
		return fmt.Sprintf("rated the mid anchor above %d in %d of %s", screeningScore, n, english.Count(len(anchors), "trial"))
	}
	return ""
}

// flagUntouchedTrials warns of trials in which a listener may have moved no slider. The standard has no rule that drops them.
func (s *Screening) flagUntouchedTrials(own []Answer) {
	var names []string
	for _, trial := range groupBy(own, trialOf) {
		if count(trial, func(a Answer) bool { return a.Score == highestScore }) == len(trial) {
			names = append(names, trial[0].Trial)
		}
	}
	if names != nil {
		s.warn("%s: listener %s rated everything %d, where the sliders start, in %s (%s); those ratings are kept",
			own[0].place(), own[0].Listener, highestScore, english.Count(len(names), "trial"), english.FirstOf(names, maxNamed))
	}
}

func isBelowScreeningScore(a Answer) bool { return a.Score < screeningScore }
func isAboveScreeningScore(a Answer) bool { return a.Score > screeningScore }

func exceeds(part, whole, percent int) bool { return 100*part > percent*whole }

func count(answers []Answer, matches func(Answer) bool) (n int) {
	for _, a := range answers {
		if matches(a) {
			n++
		}
	}
	return n
}
