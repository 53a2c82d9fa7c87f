package study

import (
	"maps"
	"os"
	"path/filepath"
	"slices"

	"audiorecon/harness/internal/journal"
	"audiorecon/internal/metric"
)

// Read returns what a folder's journal holds, without the audio files that are gone.
func Read(dir string) (journal.Contents, error) {
	stored, err := journal.Read(dir)
	findUnscored(dir, stored)
	for key, r := range stored.Done {
		if r.Audio == nil {
			continue
		}
		r.Audio = slices.DeleteFunc(r.Audio, func(path string) bool {
			_, err := os.Stat(filepath.Join(dir, path))
			return err != nil || !filepath.IsLocal(path)
		})
		stored.Done[key] = r
	}
	return stored, err
}

// StoredName is a metric's name in the journal. The user's own metric is named after its
// program, so that editing the program asks for new scores and renaming the metric does not.
func (p *Plan) StoredName(name string) string {
	if s := p.Config.Scorer(name); s != nil {
		return "command:" + s.Program.Identity()
	}
	return name
}

// MissingMetrics lists the config's metrics that a record does not have.
func (p *Plan) MissingMetrics(r journal.Record) []string {
	var missing []string
	for _, name := range p.Config.Metrics {
		if !slices.Contains(r.Metrics, p.StoredName(name)) {
			missing = append(missing, name)
		}
	}
	return missing
}

// Trace returns the points of case i that the config asks for. A trace with more
// points may supply them. ok is false if they are not stored.
func (p *Plan) Trace(r journal.Record, i int) (points []journal.Point, ok bool) {
	wanted := p.Config.Trace
	if wanted == 0 || !p.Variant(i).Iterates() {
		return nil, true
	}
	for _, every := range slices.Backward(slices.Sorted(maps.Keys(r.Traces))) {
		stored := r.Traces[every]
		if every <= 0 || wanted%every != 0 || len(stored) == 0 {
			continue
		}
		last := len(stored) - 1
		points = slices.DeleteFunc(slices.Clone(stored[:last]), func(p journal.Point) bool { return int(p[0])%wanted != 0 })
		return append(points, stored[last]), true
	}
	return nil, false
}

// Result returns case i's record, if it is stored with every metric and trace that the config asks for.
func (p *Plan) Result(stored journal.Contents, i int) (journal.Record, bool) {
	r, isStored := stored.Done[p.Key(i)]
	_, hasTrace := p.Trace(r, i)
	return r, isStored && hasTrace && p.MissingMetrics(r) == nil
}

// Missing returns those of the cases that have no Result.
func (p *Plan) Missing(stored journal.Contents, cases []int) []int {
	return slices.DeleteFunc(slices.Clone(cases), func(i int) bool {
		_, done := p.Result(stored, i)
		return done
	})
}

// Pending is Missing, plus the cases that lack their audio or an untraced time, or are outdated.
// It leaves out the cases that cannot run, because their output file is not there yet.
func (p *Plan) Pending(stored journal.Contents, cases []int) []int {
	return slices.DeleteFunc(slices.Clone(cases), func(i int) bool {
		r, done := p.Result(stored, i)
		return done && !p.needsSolve(r, i) || p.LacksOutput(i)
	})
}

// needsSolve reports whether a stored case lacks something that only solving it gives.
func (p *Plan) needsSolve(r journal.Record, i int) bool {
	return p.lacksAudio(r, i) || p.lacksUntracedTime(r) || p.outdatedReason(r) != ""
}

func (p *Plan) lacksAudio(r journal.Record, i int) bool { return len(r.Audio) == 0 && p.KeepsAudio(i) }

// lacksUntracedTime reports whether a study without a trace would show the longer time of a traced solve.
func (p *Plan) lacksUntracedTime(r journal.Record) bool { return p.Config.Trace == 0 && r.TimeIsTraced }

// CanRescore reports whether a stored case lacks only metrics, and has the audio to compute
// them from. The SDR is never computed in this way, because the audio is rounded.
func (p *Plan) CanRescore(r journal.Record, i int) bool {
	_, hasTrace := p.Trace(r, i)
	return hasTrace && !p.needsSolve(r, i) && ReconstructionPath(r) != "" && !slices.Contains(p.MissingMetrics(r), metric.SDR.Name)
}

// A Failure is a case whose last attempt failed.
type Failure struct {
	Case   int
	Reason string
}

// FailureKey is the key under which a failure of the case with that key is stored. In the
// journal a success hides the failures of its own key, so a failure to add something
// to a case that is partly stored needs another key.
func FailureKey(key string, isPartlyStored bool) string {
	if isPartlyStored {
		return key + "+"
	}
	return key
}

// Failures returns those of the missing cases that were tried.
func (p *Plan) Failures(stored journal.Contents, missing []int) []Failure {
	var failures []Failure
	for _, i := range missing {
		key := p.Key(i)
		_, isPartlyStored := stored.Done[key]
		if r, failed := stored.Failed[FailureKey(key, isPartlyStored)]; failed {
			failures = append(failures, Failure{i, r.Error})
		}
	}
	return failures
}
