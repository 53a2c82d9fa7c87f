package selection

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"audiorecon/plots/internal/cases"
	"audiorecon/plots/internal/markup"
	"audiorecon/plots/internal/words"
)

// Remark adds a sentence to the note, once.
func (s *Selection) Remark(format string, args ...any) {
	s.remarks = appendOnce(s.remarks, fmt.Sprintf(format, args...))
}

// Caution is a remark that even the shortest note keeps.
func (s *Selection) Caution(format string, args ...any) {
	s.cautions = appendOnce(s.cautions, fmt.Sprintf(format, args...))
}

func appendOnce(texts []string, text string) []string {
	if slices.Contains(texts, text) {
		return texts
	}
	return append(texts, text)
}

// Replicates names what intervals and boxes spread over.
func (s *Selection) Replicates() string {
	switch {
	case !s.seedsAsReplicate:
		return "signals"
	case s.most == 1:
		return "seeds"
	}
	return "signals (seeds where there is one signal)"
}

// Essentials returns the notes without which a reader would be misled.
func (s *Selection) Essentials() (notes []string) {
	if missing := cases.Shortfall(s.Data.Table); missing != "" {
		notes = append(notes, "Study incomplete: "+missing+".")
	}
	if pooled := s.Averaged(); pooled != nil {
		notes = append(notes, "Averaged over "+words.Dims(pooled)+".")
	}
	for _, i := range s.Imbalances() {
		notes = append(notes, "Not comparable: "+markup.Literal(i)+".")
	}
	return append(notes, s.cautions...)
}

// Averaged lists the parameters, other than the seed, that vary within some cell.
func (s *Selection) Averaged() (pooled []*cases.Dim) {
	for j, dim := range s.Data.Dims {
		if s.pooled[j] {
			pooled = append(pooled, dim)
		}
	}
	return s.Involved().Independent(pooled)
}

// Notes returns all that is to be said. onInfinity tells how infinities are shown.
func (s *Selection) Notes(onInfinity string) []string {
	notes, signals := s.Essentials(), s.Levels(s.Data.Signal)
	add := func(when bool, text string) {
		if when {
			notes = append(notes, text)
		}
	}
	sample := "n = " + words.Plural(s.most, "signal")
	if s.fewest < s.most {
		sample = fmt.Sprintf("n = %d–%d signals", s.fewest, s.most)
	} else if s.most < len(signals) {
		sample = fmt.Sprintf("n = %d of %d signals in each value", s.most, len(signals))
	}
	if s.seeds && s.most > 1 {
		sample += ", each averaged over seeds"
	} else if s.seeds {
		sample += ", several seeds"
	}
	means := "Means"
	if s.Paired() {
		means = "Mean paired differences"
	}
	if s.Intervals && s.Bounded {
		sample = means + " and 95 % Student-t intervals over " + s.Replicates() + "; " + sample
	} else if s.Paired() {
		sample = "Differences are paired; " + sample
	}
	notes = append(notes, sample+".")
	if slices.ContainsFunc(signals, func(v cases.Value) bool { return !cases.Synthetic(v) }) {
		add(slices.ContainsFunc(signals, cases.Synthetic), "Some signals are synthetic.")
	} else {
		notes = append(notes, "Signals are synthetic.")
	}
	add(s.Metric.Name == "odg", "ODG is an open approximation of PEMO-Q.")
	add(s.infinite, onInfinity)
	add(s.Mixed, "Means of both ∞ and −∞ are undefined.")
	notes = append(notes, s.remarks...)
	add(len(s.filter) > 0, "Only "+s.FilterLabel()+".")
	return notes
}

// FilterLabel puts the filter into words.
func (s *Selection) FilterLabel() string {
	var parts []string
	for _, name := range slices.Sorted(maps.Keys(s.filter)) {
		dim, values := s.Data.Dim(name).Computed, s.filter[name]
		text := words.Group([]*cases.Dim{dim}, values[:1])
		for _, v := range values[1:] {
			text += " or " + words.Quantity(dim.Column, v)
		}
		parts = append(parts, text)
	}
	return strings.Join(parts, "; ")
}
