package selection

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"audiorecon/internal/english"
	"audiorecon/internal/results"
	"audiorecon/internal/results/group"
	"audiorecon/plots/internal/markup"
	"audiorecon/plots/internal/words"
)

// mostListed is the most signals or choices that a note names.
const mostListed = 12

// AddNote adds a sentence to the note, once.
func (s *Selection) AddNote(format string, args ...any) {
	s.notes = appendOnce(s.notes, fmt.Sprintf(format, args...))
}

// AddEssentialNote adds a sentence that is printed even with note: false.
func (s *Selection) AddEssentialNote(format string, args ...any) {
	s.essentialNotes = appendOnce(s.essentialNotes, fmt.Sprintf(format, args...))
}

func appendOnce(texts []string, text string) []string {
	if slices.Contains(texts, text) {
		return texts
	}
	return append(texts, text)
}

// replicates names the values of the replicate column, as in "seeds".
func (s *Selection) replicates() string { return s.Data.Replicate.Computed.Name + "s" }

// SampleUnits names what the samples behind intervals and boxes are.
func (s *Selection) SampleUnits() string {
	switch {
	case s.Data.ByListener:
		return s.replicates()
	case !s.OverReplicates:
		return "signals"
	case s.MostUnits == 1:
		return s.replicates()
	}
	return "signals (" + s.replicates() + " where there is one signal)"
}

// TestName names the test behind the corrected p-values. It is empty if none could be made.
func (s *Selection) TestName() string {
	switch s.Tests() {
	case 0:
		return ""
	case 1:
		return "the paired t test"
	}
	return fmt.Sprintf("the paired t test, Holm-corrected over %d tests", s.Tests())
}

// EssentialNotes returns the sentences without which a reader would be misled.
func (s *Selection) EssentialNotes() (notes []string) {
	if progress := s.Data.Incomplete(); progress != "" {
		notes = append(notes, "Study incomplete: "+progress+".")
	}
	if averaged := s.Averaged(); averaged != nil {
		notes = append(notes, "Averaged over "+words.Labels(averaged)+".")
	}
	if steps := s.StepSizesByCell(); steps != nil {
		notes = append(notes, "Each value was computed with its own step size ("+words.Labels(steps)+").")
	}
	for _, warning := range s.Warnings() {
		notes = append(notes, "Not comparable: "+markup.Literal(warning)+".")
	}
	notes = append(notes, words.Quoted(s.WithBaseline(), s.Metric.Name)...)
	notes = append(notes, s.tuningNotes()...)
	notes = append(notes, s.leftOutNotes()...)
	notes = append(notes, s.essentialNotes...)
	for _, f := range s.Weighting {
		notes = appendOnce(notes, "A case that "+f.Title()+" does not affect counts once for each of its values.")
	}
	if s.HasUnpaired {
		notes = append(notes, "Values that the baseline lacks are left out.")
	}
	return notes
}

// Notes returns every sentence of the note. onInfinity says how infinite values are shown.
func (s *Selection) Notes(onInfinity string) []string {
	notes := append(s.EssentialNotes(), s.sampleNote())
	notes = append(notes, s.choiceNotes()...)
	if !s.unscoredAffectMeans() && s.unscored().Cases > 0 {
		notes = append(notes, s.unscoredNote())
	}
	for _, method := range s.unscored().Methods {
		notes = append(notes, words.Value(s.Data.Method.Column, method)+" has no value of "+s.Metric.Title()+".")
	}
	synthetic := s.Where(func(row int) bool { return s.Data.Rows[row].Synthetic })
	if len(synthetic.Rows) == len(s.Rows) {
		notes = append(notes, "Signals are synthetic.")
	} else if len(synthetic.Rows) > 0 {
		notes = append(notes, "Some signals are synthetic.")
	}
	if s.Metric.Note != "" {
		notes = append(notes, s.Metric.Note)
	}
	if s.HasInfinite {
		notes = append(notes, onInfinity)
	}
	if s.HasUndefined {
		notes = append(notes, "Means of both ∞ and −∞ are undefined.")
	}
	notes = append(notes, s.notes...)
	if len(s.Filter) > 0 {
		notes = append(notes, "Only "+s.FilterLabel()+".")
	}
	return notes
}

// sampleNote says what the values and intervals are, and how many signals are behind them.
func (s *Selection) sampleNote() string {
	size := "n = " + english.Count(s.MostUnits, "signal")
	signals := len(s.Levels(s.Data.Signal))
	if s.FewestUnits < s.MostUnits {
		size = fmt.Sprintf("n = %d–%d signals", s.FewestUnits, s.MostUnits)
	} else if s.MostUnits < signals {
		size = fmt.Sprintf("%s per value (%d in total)", size, signals)
	}
	if s.SeveralReplicates && s.MostUnits > 1 {
		size += ", each averaged over " + s.replicates()
	} else if s.SeveralReplicates {
		size += ", several " + s.replicates()
	}
	if s.Data.ByListener {
		size = s.listenerCount()
	}
	showsIntervals := s.Intervals && s.HasInterval
	switch {
	case showsIntervals && s.Paired():
		return "Mean paired differences and 95 % Student-t intervals over " + s.SampleUnits() + "; " + size + "."
	case showsIntervals:
		return "Means and 95 % Student-t intervals over " + s.SampleUnits() + "; " + size + "."
	case s.Paired():
		return "Differences are paired; " + size + "."
	}
	return size + "."
}

// FilterLabel puts the filter into words.
func (s *Selection) FilterLabel() string { return s.filterLabel(s.Filter) }

func (s *Selection) filterLabel(filter results.Filter) string {
	var parts []string
	for _, name := range slices.Sorted(maps.Keys(filter)) {
		f := s.Data.Factor(name).Computed
		values := filter[name]
		if f.DescribesSignal() && len(values) > mostListed {
			parts = append(parts, fmt.Sprintf("%s: one of %d values", f.Title(), len(values)))
			continue
		}
		text := words.Group([]*group.Factor{f}, values[:1])
		for _, v := range values[1:] {
			text += " or " + words.Quantity(f.Column, v)
		}
		parts = append(parts, text)
	}
	return strings.Join(parts, "; ")
}
