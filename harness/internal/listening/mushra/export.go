package mushra

import (
	"fmt"
	"path/filepath"
	"slices"

	"audiorecon/harness/internal/listening"
	"audiorecon/harness/internal/loudness"
	"audiorecon/harness/internal/study/publish"
	"audiorecon/internal/atomicfile"
)

// ConfigPath is the config of a test that was exported to dir.
func ConfigPath(dir, testID string) string { return filepath.Join(dir, configFolder, testID+".yaml") }

// Export writes the test to dir, in the layout of webMUSHRA's own folder, and its key to the study's
// folder. The design's cases must be stored with their audio. Earlier tests and their keys stay.
func (d Design) Export(f publish.Folder, dir string, warn func(string)) (testID string, err error) {
	key, err := d.newKey(f)
	if err != nil {
		return "", err
	}
	for n, cases := range d.Trials {
		stimuli, err := d.stimuli(f, cases, warn)
		if err != nil {
			return "", err
		}
		signal, _ := f.Case(cases[0])
		for k, c := range key.Trials[n].Conditions {
			if err := writeStimulus(filepath.Join(dir, audioPath(key, key.Trials[n], c)), stimuli[k], signal.Rate); err != nil {
				return "", err
			}
		}
	}
	text, err := configText(key)
	if err != nil {
		return "", err
	}
	// The config is written last, so that no test can be taken without its audio or its key.
	if err := withTraining(key).Write(f.Dir); err != nil {
		return "", err
	}
	return key.TestID, atomicfile.Write(ConfigPath(dir, key.TestID), text)
}

// withTraining adds the training page, whose ratings webMUSHRA records like any others.
func withTraining(key *listening.Key) *listening.Key {
	training := key.Trials[0]
	training.ID = trainingID
	training.Training = true
	whole := *key
	whole.Trials = append([]listening.Trial{training}, key.Trials...)
	return &whole
}

// stimuli returns the audio of a trial's conditions, in the order of the key.
func (d Design) stimuli(f publish.Folder, cases []int, warn func(string)) ([][]float64, error) {
	stimuli, err := f.ExampleAudio(cases, false)
	if err != nil {
		return nil, err
	}
	signal, _ := f.Case(cases[0])
	names := []string{signal.Name}
	for n, i := range cases {
		names = append(names, f.Describe(i))
		if slices.Equal(stimuli[n+1], stimuli[0]) {
			warn(f.Describe(i) + " equals the original, so its trial has a second hidden reference")
		}
	}
	for _, l := range d.lowPasses {
		stimuli = append(stimuli, l.apply(stimuli[0], signal.Rate))
		names = append(names, fmt.Sprintf("the %s anchor of %s", l.role, signal.Name))
	}
	if loudness.IsShort(signal.Samples, signal.Rate) {
		warn(signal.Name + " is shorter than the 400 ms that ITU-R BS.1770 needs, so its loudness is measured over the whole signal")
	}
	for _, k := range matchLoudness(stimuli, signal.Rate) {
		warn(names[k] + " is below -70 LUFS, so its loudness is not matched")
	}
	return stimuli, nil
}
