package selection

import (
	"fmt"
	"slices"
	"strings"

	"audiorecon/internal/english"
	"audiorecon/internal/results/group"
	"audiorecon/internal/results/tuning"
	"audiorecon/plots/internal/markup"
	"audiorecon/plots/internal/words"
)

// tuningNotes says which parameters were chosen, and on which signals.
func (s *Selection) tuningNotes() (notes []string) {
	t := s.Tuned
	if t == nil {
		return nil
	}
	text := "Tuned: " + titles(t.Chosen)
	if t.For != nil {
		text += ", for each " + titles(t.For)
	}
	text += ", by the best mean " + t.By.Title()
	if len(t.Using) > 0 {
		text += fmt.Sprintf(" on %s (%s). The values shown are those of other signals.", english.Count(t.Signals, "signal"), s.filterLabel(t.Using))
	} else {
		text += "; each signal is scored with the values chosen on the other signals."
	}
	if len(t.Choices) == 0 {
		text = "Nothing was tuned, as no method has several values of " + titles(t.Chosen) + "."
		if len(t.Using) > 0 {
			text += fmt.Sprintf(" Left out: %s (%s).", english.Count(t.Signals, "signal"), s.filterLabel(t.Using))
		}
	}
	notes = append(notes, text)
	for _, problem := range s.tuningProblems() {
		notes = append(notes, "In tuning, "+problem+".")
	}
	return notes
}

// TuningWarnings describes the choices that could not be made as they were asked for.
func (s *Selection) TuningWarnings() (warnings []string) {
	if s.Tuned == nil {
		return nil
	}
	if len(s.Tuned.Choices) == 0 {
		return []string{"tune: there is nothing to choose, as no method has several values of " + strings.Join(group.NamesOf(s.Tuned.Chosen), ", ")}
	}
	for _, problem := range s.tuningProblems() {
		warnings = append(warnings, "tune: "+markup.Plain(problem))
	}
	return warnings
}

func (s *Selection) tuningProblems() (problems []string) {
	t := s.Tuned
	incomplete := 0
	var undecided []string
	for _, c := range t.Choices {
		incomplete += c.Incomplete
		if c.Values == nil {
			undecided = append(undecided, words.Group(t.For, c.For))
		}
	}
	if incomplete > 0 {
		problems = append(problems, fmt.Sprintf("%s lacked a score that others have, and could not win where that score counts", english.Count(incomplete, "candidate")))
	}
	if len(undecided) > mostListed {
		undecided = append(undecided[:mostListed], fmt.Sprint(len(undecided)-mostListed, " more"))
	}
	if undecided != nil {
		problems = append(problems, fmt.Sprintf("these are left out, as no candidate has %s for every signal of the choice: %s", t.By.Title(), strings.Join(undecided, "; ")))
	}
	return problems
}

// choiceNotes names the chosen values.
func (s *Selection) choiceNotes() (notes []string) {
	t := s.Tuned
	if t == nil || len(t.Choices) == 0 {
		return nil
	}
	var choices []string
	for _, c := range t.Choices {
		if c.Values != nil {
			choices = append(choices, describeChoice(t, c))
		}
	}
	if len(choices) > mostListed {
		notes = append(notes, "The CSV file has the chosen values.")
	} else if choices != nil {
		notes = append(notes, "Chosen: "+strings.Join(choices, "; ")+".")
	}
	bySignal := slices.DeleteFunc(slices.Clone(s.Axes), func(f *group.Factor) bool { return !f.DescribesSignal() })
	if len(bySignal) > 0 {
		notes = append(notes, "No separate choice is made for each "+titles(bySignal)+".")
	}
	return notes
}

func describeChoice(t *tuning.Result, c tuning.Choice) string {
	text := words.Group(t.Chosen, c.Values)
	if text == "" {
		text = "the cases without " + titles(t.Chosen)
	}
	place := words.Group(t.For, c.For)
	if place != "" {
		text += " (" + place + ")"
	}
	if c.TimesChosen < c.Signals {
		text += fmt.Sprintf(" for %d of %d signals", c.TimesChosen, c.Signals)
	}
	return text
}

func titles(factors []*group.Factor) string {
	var texts []string
	for _, f := range factors {
		texts = append(texts, f.Title())
	}
	return english.AllOf(texts)
}
