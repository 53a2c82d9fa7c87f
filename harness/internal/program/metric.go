package program

// This file is the contract with a metric.

import (
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"path/filepath"
	"strconv"
	"strings"

	"audiorecon/data"
	"audiorecon/experiments"
	"audiorecon/harness/internal/textfile"
)

// A Label says which case a metric's folder holds. It is written as case.json.
type Label struct {
	ID     string `json:"id"`
	Signal string `json:"signal"`
	Method string `json:"method"`
	// Parameters has those that have an effect, and Options has those of a user's method.
	Parameters map[string]experiments.Value `json:"parameters"`
	Options    map[string]experiments.Value `json:"options"`
}

// AddPair gives the batch's metric a reconstruction to score.
func (b *Batch) AddPair(label Label, reference, test []float64, rate int) (*Job, error) {
	first, err1 := data.EncodeWAV(reference, rate, data.Float32)
	second, err2 := data.EncodeWAV(test, rate, data.Float32)
	text, err3 := json.MarshalIndent(label, "", "  ")
	if err := errors.Join(err1, err2, err3); err != nil {
		return nil, err
	}
	return b.add(map[string][]byte{"reference.wav": first, "test.wav": second, "case.json": text})
}

// Score reads the number that the metric wrote for the job. Call it after Run.
// The score is NaN if the metric wrote nan, to say that it has no score for this audio.
func (j *Job) Score() (float64, error) {
	if j.err != nil {
		return 0, j.err
	}
	if !j.has(resultText) {
		return 0, j.invalidResult(fmt.Errorf("a metric writes %s", resultText))
	}
	raw, err := textfile.Read(filepath.Join(j.dir, resultText), 1<<20)
	if err != nil {
		return 0, j.invalidResult(err)
	}
	text := strings.TrimSpace(textfile.Decode(raw))
	if strings.EqualFold(text, "-nan") { // C's printf writes the sign of a NaN
		return math.NaN(), nil
	}
	score, err := strconv.ParseFloat(text, 64)
	if err != nil {
		return 0, j.invalidResult(fmt.Errorf("%s must hold one number, with a decimal point, or nan if there is no score; it holds %.40q", resultText, text))
	}
	return score, nil
}
