package selection

import (
	"fmt"

	"audiorecon/internal/english"
	"audiorecon/internal/results"
	"audiorecon/plots/internal/markup"
)

// unscoredAffectMeans reports whether some mean lacks a case for want of a score.
// Otherwise the cases without a score only have no value of their own.
func (s *Selection) unscoredAffectMeans() bool {
	u := s.unscored()
	return u.InScoredSettings > 0 || u.Cases > 0 && s.Averaged() != nil
}

func (s *Selection) unscoredNote() string {
	return fmt.Sprintf("Left out: %s with no value of %s.", english.Count(s.unscored().Cases, "case"), s.Metric.Title())
}

// leftOutNotes says which scores, differences and settings the values lack, and what follows from that.
func (s *Selection) leftOutNotes() (notes []string) {
	if s.unscoredAffectMeans() {
		notes = append(notes, s.unscoredNote())
	}
	if s.UndefinedPairs > 0 {
		notes = append(notes, fmt.Sprintf("Left out: %s (∞ − ∞).", english.Count(s.UndefinedPairs, "undefined difference")))
	}
	for _, consequence := range s.UnevenScores() {
		notes = append(notes, "As a result, "+markup.Literal(consequence)+".")
	}
	if s.incompleteSettings > 0 {
		notes = append(notes, fmt.Sprintf("Left out: %s without a score for every signal.", english.Count(s.incompleteSettings, "setting")))
	}
	return notes
}

// UnevenScores describes how the values differ because scores are undefined, and not because cases are missing.
func (s *Selection) UnevenScores() (texts []string) {
	u := s.unscored()
	if u.SignalsNotShared != nil {
		texts = append(texts, "the values average different signals: some lack "+results.List(u.SignalsNotShared))
	}
	if u.UnevenSettings {
		texts = append(texts, "the signals in one mean have different settings")
	}
	return texts
}
