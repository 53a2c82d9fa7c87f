package solve

import (
	"os"
	"path/filepath"
	"slices"

	"audiorecon/experiments"
	"audiorecon/harness/internal/journal"
	"audiorecon/harness/internal/study"
	"audiorecon/harness/internal/wavfile"
)

// keepUnscored writes the reconstruction to a file, if one of the user's metrics has yet to score it.
func (w *worker) keepUnscored(a *attempt, o experiments.Outcome) error {
	if !slices.ContainsFunc(w.Config.Metrics, func(name string) bool { return w.Config.Scorer(name) != nil }) {
		return nil
	}
	a.record.Unscored = study.UnscoredPath(a.record)
	err := wavfile.Write(filepath.Join(w.Dir, a.record.Unscored), o.Reconstructed, a.Subject.Rate)
	if err != nil {
		w.stop(err) // most likely the disk is full
	}
	return err
}

// removeUnscored removes the files of a case that has all its scores, from this run and from an earlier one.
func (w *worker) removeUnscored(a *attempt) {
	for _, r := range []journal.Record{a.record, w.Stored.Done[a.record.Key]} {
		if r.Unscored != "" {
			_ = os.Remove(filepath.Join(w.Dir, r.Unscored)) // a file that stays only takes space
		}
	}
}

// hasReconstruction checks that a record's file is still there, as another run in the same folder may have removed it.
func (w *worker) hasReconstruction(r journal.Record) bool {
	_, err := os.Stat(filepath.Join(w.Dir, study.ReconstructionPath(r)))
	return err == nil
}
