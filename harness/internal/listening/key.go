// Package listening holds the key of a listening test, which links the test to its study.
// The packages that export tests and those that tabulate results both import it, so it imports none of them.
package listening

import (
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"

	"audiorecon/internal/atomicfile"
)

// A Key says what the codes in one exported test stand for. It stays in the
// study's output folder, where listeners cannot see it.
type Key struct {
	// TestID is webMUSHRA's testId. It has only lower-case letters, digits and dashes,
	// and tests that differ in anything must have different ids.
	TestID string  `json:"test_id"`
	Trials []Trial `json:"trials"`
}

// A Trial is one page of the test. All its conditions come from one degraded signal.
type Trial struct {
	// ID is the page's id, which the result file has as trial_id.
	ID string `json:"id"`
	// Training says that the trial's ratings do not count.
	Training bool `json:"training,omitempty"`
	// Signal is the signal's name in the study, and Observation is the plan's ObservationID of the degraded signal.
	Signal      string `json:"signal"`
	Observation string `json:"observation"`
	// Conditions has everything that is rated, including the hidden reference and the anchors.
	Conditions []Condition `json:"conditions"`
}

// A Condition is one slider of a trial.
type Condition struct {
	// Name is what the result file has as rating_stimulus.
	Name string `json:"name"`
	Role Role   `json:"role"`
	// Method is the name of the case's method, which is empty in a study without methods, and
	// Case is the plan's Key of the case. Both are set only for the role StudyCase.
	Method string `json:"method,omitempty"`
	Case   string `json:"case,omitempty"`
}

// A Role says what kind of audio a condition is.
type Role string

const (
	// StudyCase is the output of one of the study's methods, even if that method serves as an anchor.
	StudyCase Role = "case"
	// HiddenReference is the original signal.
	HiddenReference Role = "reference"
	// LowAnchor is the original signal after a low-pass filter at 3.5 kHz.
	LowAnchor Role = "3.5kHz"
	// MidAnchor is the original signal after a low-pass filter at 7 kHz.
	MidAnchor Role = "7kHz"
)

// ReferenceName is the name under which webMUSHRA records the hidden reference that it adds to each trial.
const ReferenceName = "reference"

// KeyFolder is the folder, inside a study's output folder, that has one key for each exported test.
const KeyFolder = "listening"

// ErrNoKey says that a study has exported no test with some id.
var ErrNoKey = errors.New("the study has no key of that test")

var validTestID = regexp.MustCompile(`^[a-z0-9][a-z0-9-]{0,63}$`)

// KeyPath is the file of a test's key in the study's output folder dir.
func KeyPath(dir, testID string) string { return filepath.Join(dir, KeyFolder, testID+".json") }

// Write stores the key in the study's output folder dir. The keys of other tests stay.
func (k *Key) Write(dir string) error {
	if !validTestID.MatchString(k.TestID) {
		return fmt.Errorf("the test id %q must have only lower-case letters, digits and dashes", k.TestID)
	}
	text, err := json.MarshalIndent(k, "", "  ")
	if err != nil {
		return err
	}
	if err := os.MkdirAll(filepath.Join(dir, KeyFolder), 0o777); err != nil {
		return err
	}
	return atomicfile.Write(KeyPath(dir, k.TestID), append(text, '\n'))
}

// Read returns the key of a test from the study's output folder dir, or ErrNoKey.
func Read(dir, testID string) (*Key, error) {
	if !validTestID.MatchString(testID) {
		return nil, ErrNoKey
	}
	path := KeyPath(dir, testID)
	text, err := os.ReadFile(path)
	if errors.Is(err, fs.ErrNotExist) {
		return nil, ErrNoKey
	}
	if err != nil {
		return nil, err
	}
	var k Key
	if json.Unmarshal(text, &k) != nil || k.TestID != testID || len(k.Trials) == 0 {
		return nil, fmt.Errorf("%s is damaged or is not the key of test %s; restore it from a copy", path, testID)
	}
	return &k, nil
}
