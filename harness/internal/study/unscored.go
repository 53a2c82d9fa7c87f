package study

// The user's metrics score a whole batch at once. Until they have done so, each
// reconstruction waits in a file, so that an interrupt or a failed metric does not lose it.

import (
	"fmt"
	"os"
	"path"
	"path/filepath"
	"strings"

	"audiorecon/harness/internal/journal"
)

const unscoredFolder = "unscored"

// UnscoredPath is where a record's reconstruction waits, relative to the output folder.
// The name includes Solved, because a program may give another result for the same key.
func UnscoredPath(r journal.Record) string {
	return path.Join(unscoredFolder, fmt.Sprintf("%s_%d.wav", r.Key, r.Solved))
}

// findUnscored sets Unscored in each record whose file exists.
func findUnscored(dir string, stored journal.Contents) {
	entries, _ := os.ReadDir(filepath.Join(dir, unscoredFolder)) // without the files, the cases are solved again
	for _, e := range entries {
		key, _, _ := strings.Cut(e.Name(), "_")
		if r, isStored := stored.Done[key]; isStored && path.Base(UnscoredPath(r)) == e.Name() {
			r.Unscored = UnscoredPath(r)
			stored.Done[key] = r
		}
	}
}

// ReconstructionPath names a file with the record's reconstruction, relative to the output folder. It is empty if there is none.
func ReconstructionPath(r journal.Record) string {
	if len(r.Audio) > 0 {
		return r.Audio[0]
	}
	return r.Unscored
}
