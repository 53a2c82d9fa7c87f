package mushra

import (
	"bytes"
	_ "embed"
	"path"
	"text/template"

	"audiorecon/harness/internal/listening"
)

// The config is written from a template, because webMUSHRA's YAML parser misreads the nested
// lists that yaml.v3 writes. It holds no text of the user's, so nothing needs to be escaped.
//
// It has no questionnaire: an & in a typed answer would lose all of that listener's ratings.
// showErrors is off, because under PHP 8 the server reports a failure even after it has saved the ratings.
//
//go:embed config.yaml.tmpl
var configSource string

var configTemplate = template.Must(template.New("config").Parse(configSource))

// configFolder is where webMUSHRA looks for configs. Paths of audio are from the folder above it.
const configFolder = "configs"

// A trialPage is a trial as the config has it.
type trialPage struct {
	ID, Reference string
	// Stimuli has the path of each condition. The template sorts them by name, so their order says nothing.
	Stimuli map[string]string
}

// audioPath is the file of a trial's condition, from webMUSHRA's folder.
func audioPath(key *listening.Key, trial listening.Trial, c listening.Condition) string {
	return path.Join(configFolder, key.TestID, trial.ID+"-"+c.Name+".wav")
}

// configText returns the config of the key's trials. The training page has the audio of the first.
func configText(key *listening.Key) ([]byte, error) {
	var pages []trialPage
	for _, trial := range key.Trials {
		page := trialPage{ID: trial.ID, Stimuli: map[string]string{}}
		for _, c := range trial.Conditions {
			if c.Role == listening.HiddenReference {
				page.Reference = audioPath(key, trial, c) // webMUSHRA adds the hidden reference itself
			} else {
				page.Stimuli[c.Name] = audioPath(key, trial, c)
			}
		}
		pages = append(pages, page)
	}
	training := pages[0]
	training.ID = trainingID
	var text bytes.Buffer
	err := configTemplate.Execute(&text, struct {
		TestID   string
		Training trialPage
		Trials   []trialPage
	}{key.TestID, training, pages})
	return text.Bytes(), err
}
