package study

import (
	"fmt"
	"strings"

	"audiorecon/harness/internal/config"
	"audiorecon/harness/internal/journal"
	"audiorecon/internal/english"
)

// Reasons says why pending cases run again although they were stored before, and which stored values are corrected.
// earlier is the config that was last run in the folder, or nil.
func (p *Plan) Reasons(stored journal.Contents, pending []int, earlier *config.Config) []string {
	var groups casesByText
	for _, i := range pending {
		if reason := p.reason(stored, i, earlier); reason != "" {
			groups.add(reason, i)
		}
	}
	var lines []string
	for _, g := range groups.list {
		lines = append(lines, english.Count(g.count, "case")+" "+g.text)
	}
	if n := stored.IgnoredTracedTimes; n > 0 {
		lines = append(lines, "The column seconds ignores "+english.Count(n, "traced solve")+", because tracing is slower. An earlier audiorecon reported those longer times.")
	}
	return lines
}

func (p *Plan) reason(stored journal.Contents, i int, earlier *config.Config) string {
	signal, v := p.Case(i)
	if r, isStored := stored.Done[p.Key(i)]; isStored {
		return p.describeAdditions(r, i, earlier)
	}
	_, isStoredInFormat1 := stored.Done[v.FormerKey(p.Numerics, signal.Checksum, signal.Paper)]
	if isStoredInFormat1 && v.Repadded() {
		return "to solve again: " + wrongPadding
	}
	earlierVariant := *v
	earlierVariant.Method = findMethod(earlier, v.Method.Name)
	if earlierVariant.Method == nil {
		return ""
	}
	if _, wasStored := stored.Done[p.key(signal, &earlierVariant)]; !wasStored {
		return ""
	}
	if v.Method.Outputs != nil && earlierVariant.Method.Outputs != nil {
		return fmt.Sprintf("of method %s to score again: the output file has changed", v.Method.Name)
	}
	if v.Method.Program == nil || earlierVariant.Method.Program == nil {
		return ""
	}
	change := v.Method.Program.With(v.Options).Change(earlierVariant.Method.Program.With(v.Options))
	return fmt.Sprintf("of method %s to solve again: %s", v.Method.Name, change)
}

// describeAdditions says what a stored case lacks, and whether it has to be solved again for that.
func (p *Plan) describeAdditions(r journal.Record, i int, earlier *config.Config) string {
	if reason := p.outdatedReason(r); reason != "" {
		return "to solve again: " + reason
	}
	additions := p.MissingMetrics(r)
	for n, name := range additions {
		scorer := p.Config.Scorer(name)
		if scorer == nil || earlier == nil || earlier.Scorer(name) == nil {
			continue
		}
		if change := scorer.Program.Change(&earlier.Scorer(name).Program); change != "" {
			additions[n] += " (" + change + ")"
		}
	}
	if p.CanRescore(r, i) {
		return "to score from kept audio, for " + strings.Join(additions, ", ")
	}
	if _, hasTrace := p.Trace(r, i); !hasTrace {
		additions = append(additions, "the trace")
	}
	if p.lacksAudio(r, i) {
		additions = append(additions, "the audio")
	}
	if p.lacksUntracedTime(r) {
		additions = append(additions, "the time without a trace")
	}
	return "to solve again, for " + strings.Join(additions, ", ")
}
