package study

import (
	"fmt"
	"slices"
	"strings"

	"audiorecon/harness/internal/config"
	"audiorecon/harness/internal/journal"
)

// Reasons says why those of the pending cases that were stored before run again.
// earlier is the config last run in the folder, or nil.
func (p *Plan) Reasons(stored journal.Contents, pending []int, earlier *config.Config) []string {
	var t tally
	for _, i := range pending {
		if reason := p.reason(stored, i, earlier); reason != "" {
			t.add(reason)
		}
	}
	return t.lines(func(reason string, n int) string { return Count(n, "case") + " " + reason })
}

func (p *Plan) reason(stored journal.Contents, i int, earlier *config.Config) string {
	signal, v := p.Case(i)
	if r, done := stored.Done[p.Key(i)]; done {
		return p.whatIsAdded(r, i, earlier)
	}
	if _, done := stored.Done[v.FormerKey(p.Numerics, signal.Checksum, signal.Paper)]; done && v.Repadded() {
		return "to solve again: their hop does not divide channels, and an earlier audiorecon padded such signals too far, which distorted their results"
	}
	if earlier == nil || v.Method.Program == nil {
		return ""
	}
	if n := slices.IndexFunc(earlier.Methods, func(m config.Method) bool { return m.Name == v.Method.Name && m.Program != nil }); n >= 0 {
		then := *v
		then.Method = &earlier.Methods[n]
		if _, done := stored.Done[p.key(signal, &then)]; done {
			return fmt.Sprintf("of method %s to solve again: %s", v.Method.Name, v.Method.Program.Change(then.Method.Program))
		}
	}
	return ""
}

func (p *Plan) whatIsAdded(r journal.Record, i int, earlier *config.Config) string {
	added := p.lacking(r)
	for n, name := range added {
		if now := p.Config.Scorer(name); now != nil && earlier != nil && earlier.Scorer(name) != nil {
			if change := now.Program.Change(&earlier.Scorer(name).Program); change != "" {
				added[n] += " (" + change + ")"
			}
		}
	}
	if p.reusable(r, i) {
		return "to score from kept audio, for " + strings.Join(added, ", ")
	}
	if _, traced := p.trace(r, i); !traced {
		added = append(added, "the trace")
	}
	if p.Config.KeepAudio && len(r.Audio) == 0 {
		added = append(added, "the audio")
	}
	return "to solve again, for " + strings.Join(added, ", ")
}

// Count writes a number with its noun, as in "1 case" and "2 cases".
func Count(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return fmt.Sprint(n, " ", noun)
}

// A tally counts texts, and keeps the order in which they came.
type tally struct {
	texts  []string
	counts map[string]int
}

func (t *tally) add(text string) (count int) {
	if t.counts == nil {
		t.counts = map[string]int{}
	}
	if t.counts[text]++; t.counts[text] == 1 {
		t.texts = append(t.texts, text)
	}
	return t.counts[text]
}

func (t *tally) lines(format func(text string, count int) string) (lines []string) {
	for _, text := range t.texts {
		lines = append(lines, format(text, t.counts[text]))
	}
	return lines
}
