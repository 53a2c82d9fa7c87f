package mushra

// Every name in a test comes from a hash. So the names say nothing to listeners, and hold none of the
// characters that webMUSHRA mishandles. Exporting the same test again gives the same names, and a test that
// differs in any case or sample gets another id, so that its key never replaces that of collected ratings.

import (
	"crypto/sha256"
	"encoding/binary"
	"fmt"
	"slices"

	"audiorecon/harness/internal/listening"
	"audiorecon/harness/internal/study/publish"
)

// stimulusVersion is part of a test's id. Raise it if the same cases give other stimuli.
const stimulusVersion = 1

const trainingID = "training"

// newKey names the test, and its trials and their conditions. Its trials are parallel to the design's.
// Their conditions are the hidden reference, the cases and the low-pass anchors, in that order.
func (d Design) newKey(f publish.Folder) (*listening.Key, error) {
	key := new(listening.Key)
	hash := sha256.New()
	for _, cases := range d.Trials {
		trial := d.unnamedTrial(f, cases)
		key.Trials = append(key.Trials, trial)
		fmt.Fprintf(hash, "%d %q %q %q\n", stimulusVersion, trial.Signal, trial.Observation, trial.Conditions)
		audio, err := f.ExampleAudio(cases, false)
		if err != nil {
			return nil, err
		}
		if err := binary.Write(hash, binary.LittleEndian, slices.Concat(audio...)); err != nil {
			return nil, err
		}
	}
	sum := hash.Sum(nil)
	key.TestID = fmt.Sprintf("mushra-%.6x", sum)
	// The names depend on the whole hash, so that they cannot be computed from the id.
	name := func(prefix string, positions ...int) string {
		return fmt.Sprintf("%s%.6x", prefix, sha256.Sum256(fmt.Append(nil, sum, positions)))
	}
	for n := range key.Trials {
		trial := &key.Trials[n]
		trial.ID = name("t", n)
		for k := 1; k < len(trial.Conditions); k++ {
			trial.Conditions[k].Name = name("c", n, k)
		}
	}
	return key, nil
}

func (d Design) unnamedTrial(f publish.Folder, cases []int) listening.Trial {
	signal, _ := f.Case(cases[0])
	conditions := []listening.Condition{{Name: listening.ReferenceName, Role: listening.HiddenReference}}
	for _, i := range cases {
		conditions = append(conditions, listening.Condition{Role: listening.StudyCase, Method: f.Variant(i).Method.Name, Case: f.Key(i)})
	}
	for _, l := range d.lowPasses {
		conditions = append(conditions, listening.Condition{Role: l.role})
	}
	return listening.Trial{Signal: signal.Name, Observation: f.ObservationID(cases[0]), Conditions: conditions}
}
