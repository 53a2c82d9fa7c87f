package study

import (
	"audiorecon/harness/internal/journal"
	"audiorecon/internal/english"
)

// The reasons why a result from an earlier version is solved again.
const (
	wrongPadding = "their hop does not divide channels, and an earlier audiorecon padded such signals too far, which distorted their results"
	wrongSDR     = "an earlier audiorecon stored an infinite SDR on the missing or observed samples, which it also did where those samples are silent"
	wrongTrace   = "an earlier audiorecon applied the key reliable only to the last point of their traces"
)

// outdatedReason says why a stored case has values left out that the config needs, or returns "".
func (p *Plan) outdatedReason(r journal.Record) string {
	switch {
	case r.Outdated.PartialSDR:
		return wrongSDR
	case r.Outdated.Trace && p.Config.Trace > 0:
		return wrongTrace
	}
	return ""
}

// OutdatedWarnings describes the stored results that running the study again would correct.
func (p *Plan) OutdatedWarnings(stored journal.Contents) []string {
	var groups casesByText
	for i := range p.Len() {
		if p.Format == 1 && p.Variant(i).Repadded() {
			groups.add(wrongPadding, i)
		} else if reason := p.outdatedReason(stored.Done[p.Key(i)]); reason != "" {
			groups.add(reason+", so those values are left empty", i)
		}
	}
	var warnings []string
	for _, g := range groups.list {
		warnings = append(warnings, "in "+english.Count(g.count, "case")+", "+g.text+"; run the study again, which solves only those")
	}
	return warnings
}
