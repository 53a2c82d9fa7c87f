package study

import (
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"

	"audiorecon/harness/internal/journal"
)

// Read returns what a folder's journal holds, less the audio that is gone.
func Read(dir string) (journal.Contents, error) {
	stored, err := journal.Read(dir)
	for key, r := range stored.Done {
		if r.Audio != nil {
			r.Audio = slices.DeleteFunc(r.Audio, func(path string) bool {
				_, err := os.Stat(filepath.Join(dir, path))
				return err != nil || !filepath.IsLocal(path)
			})
			stored.Done[key] = r
		}
	}
	return stored, err
}

// storedAs is a metric's name in the journal. One of the user's goes by its
// program, so that an edit asks for new scores and a new name does not.
func (p *Plan) storedAs(metric string) string {
	if s := p.Config.Scorer(metric); s != nil {
		return "command:" + s.Program.Identity()
	}
	return metric
}

// lacking lists the config's metrics that a record does not have.
func (p *Plan) lacking(r journal.Record) (metrics []string) {
	for _, m := range p.Config.Metrics {
		if !slices.Contains(r.Metrics, p.storedAs(m)) {
			metrics = append(metrics, m)
		}
	}
	return metrics
}

// trace returns the points that the config asks for, which a finer trace has
// too. It is false if they were not taken.
func (p *Plan) trace(r journal.Record, i int) ([]journal.Point, bool) {
	every := p.Config.Trace
	if _, v := p.Case(i); every == 0 || !v.Iterates() {
		return nil, true
	}
	for _, taken := range slices.Backward(slices.Sorted(maps.Keys(r.Traces))) {
		if points := r.Traces[taken]; taken > 0 && every%taken == 0 && len(points) > 0 {
			last := len(points) - 1
			return append(slices.DeleteFunc(slices.Clone(points[:last]), func(p journal.Point) bool { return int(p[0])%every != 0 }), points[last]), true
		}
	}
	return nil, false
}

// Result returns case i's record, if it is stored with every metric and trace wanted.
func (p *Plan) Result(stored journal.Contents, i int) (journal.Record, bool) {
	r, done := stored.Done[p.Key(i)]
	_, traced := p.trace(r, i)
	return r, done && traced && p.lacking(r) == nil
}

// Missing returns those of cases that have no Result.
func (p *Plan) Missing(stored journal.Contents, cases []int) []int {
	return slices.DeleteFunc(slices.Clone(cases), func(i int) bool {
		_, done := p.Result(stored, i)
		return done
	})
}

// Pending is Missing, with the cases whose audio is wanted and not there.
func (p *Plan) Pending(stored journal.Contents, cases []int) []int {
	return slices.DeleteFunc(slices.Clone(cases), func(i int) bool {
		r, done := p.Result(stored, i)
		return done && (!p.Config.KeepAudio || len(r.Audio) > 0)
	})
}

// reusable reports whether a stored case needs only further metrics, and has the
// audio to take them from. The SDR is not taken so, as that audio is rounded.
func (p *Plan) reusable(r journal.Record, i int) bool {
	_, traced := p.trace(r, i)
	return traced && len(r.Audio) > 0 && !slices.Contains(p.lacking(r), "sdr")
}

// A Failure is a case whose last attempt failed.
type Failure struct {
	Case   int
	Reason string
}

// further marks the key of a failure to add to a case that is stored, since the
// journal lets a success hide the failures of its own key.
const further = "+"

// Failures returns those of the missing cases that were tried.
func (p *Plan) Failures(stored journal.Contents, missing []int) (failures []Failure) {
	for _, i := range missing {
		key := p.Key(i)
		if _, partly := stored.Done[key]; partly {
			key += further
		}
		if r, failed := stored.Failed[key]; failed {
			failures = append(failures, Failure{i, r.Error})
		}
	}
	return failures
}

// Remarks returns each thing that was said of the stored cases, with the first of them.
func (p *Plan) Remarks(stored journal.Contents) []string {
	var t tally
	firsts := map[string]int{}
	for i := range p.Len() {
		r, _ := p.Result(stored, i)
		for _, remark := range r.Remarks {
			if t.add(remark) == 1 {
				firsts[remark] = i
			}
		}
	}
	return t.lines(func(remark string, n int) string {
		return fmt.Sprintf("%s (%s, first %s)", remark, Count(n, "case"), p.Describe(firsts[remark]))
	})
}
