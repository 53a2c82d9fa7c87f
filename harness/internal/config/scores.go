package config

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/agnivade/levenshtein"

	"audiorecon/experiments"
	"audiorecon/harness/internal/columns"
	"audiorecon/internal/results"
	"audiorecon/internal/sheet"
)

// A ScoreTable holds scores that were computed elsewhere. Its JSON form is part of the manifest.
type ScoreTable struct {
	File string `json:"file"`
	// Parameters and Measures name its columns as the table of results does.
	Parameters []string   `json:"parameters,omitempty"`
	Measures   []string   `json:"measures"`
	Rows       []ScoreRow `json:"rows"`
	// Ignored names the columns of text that pick no case.
	Ignored []string `json:"-"`
}

// A ScoreRow picks a case, and gives its scores. An empty cell is "" or unset.
type ScoreRow struct {
	Line       int             `json:"line"`
	Signal     string          `json:"signal,omitempty"`
	ID         string          `json:"id,omitempty"`
	Method     string          `json:"method,omitempty"`
	Parameters []results.Value `json:"parameters,omitempty"`
	Scores     []results.Value `json:"scores"`
}

const (
	idColumn     = "id"
	methodColumn = "method"
)

// A scoreReader knows what each column of a sheet is.
type scoreReader struct {
	*sheet.Sheet
	table ScoreTable
	// These are positions in the sheet, parallel to the table's Parameters and Measures.
	parameters, measures []int
	style                sheet.NumberStyle
}

// parseScores reads a table of scores. ownMeasures are the names of the config's own metrics.
func parseScores(file, text string, ownMeasures []string) (ScoreTable, error) {
	s, err := sheet.Parse(file, text, sheet.Format{AnyOf: []string{signalColumn, idColumn}, Optional: []string{methodColumn}})
	if err != nil {
		return ScoreTable{}, err
	}
	if len(s.Rows) == 0 {
		return ScoreTable{}, s.Errorf(s.HeaderLine, "there are no scores under the header")
	}
	r := scoreReader{Sheet: s, table: ScoreTable{File: file}}
	if err := cmp.Or(s.CheckDecimalCommas(), r.classifyColumns(ownMeasures)); err != nil {
		return ScoreTable{}, err
	}
	for _, row := range s.Rows {
		parsed, err := r.readRow(row)
		if err != nil {
			return ScoreTable{}, s.Errorf(row.Line, "%w", err)
		}
		r.table.Rows = append(r.table.Rows, parsed)
	}
	return r.table, nil
}

func (r *scoreReader) classifyColumns(ownMeasures []string) error {
	others, err := r.OtherColumns(signalColumn, idColumn, methodColumn)
	if err != nil {
		return err
	}
	r.style = r.NumberStyle(others)
	knownMeasures := slices.Concat(ownMeasures, columns.QuotableMeasures())
	for _, column := range others {
		heading := r.Header[column]
		key, isKey := findSpelling(heading, ParameterKeys())
		measure, isMeasure := findSpelling(heading, knownMeasures)
		switch {
		case isKey || strings.HasPrefix(heading, optionPrefix):
			r.parameters = append(r.parameters, column)
			r.table.Parameters = append(r.table.Parameters, cmp.Or(key, heading))
		case isMeasure:
			r.measures = append(r.measures, column)
			r.table.Measures = append(r.table.Measures, measure)
		case columns.IsDerived(heading): // as in a results.csv or a cases.csv
		case misspeltKey(heading) != "":
			return r.Errorf(r.HeaderLine, "unknown column %q; did you mean the parameter %q?", heading, misspeltKey(heading))
		case r.hasNumbers(column):
			r.measures = append(r.measures, column)
			r.table.Measures = append(r.table.Measures, heading)
		default:
			r.table.Ignored = append(r.table.Ignored, heading)
		}
	}
	if len(r.measures) == 0 {
		return r.Errorf(r.HeaderLine, "no column holds scores; give each metric a column of numbers")
	}
	names := slices.Concat(r.table.Parameters, r.table.Measures)
	for i, name := range names {
		if slices.Index(names, name) < i {
			return r.Errorf(r.HeaderLine, "two columns both mean %s", name)
		}
	}
	return nil
}

// findSpelling returns the name that a heading spells, such as clip_sdr for "Clip SDR".
func findSpelling(heading string, names []string) (string, bool) {
	for _, name := range names {
		if sheet.Simplify(name) == sheet.Simplify(heading) {
			return name, true
		}
	}
	return "", false
}

// misspeltKey returns a parameter whose name is one letter away from a heading, or "".
// Short names are not compared, because many metrics are one letter away from one.
func misspeltKey(heading string) string {
	const minLength = 6
	for _, key := range ParameterKeys() {
		if len(key) >= minLength && levenshtein.ComputeDistance(sheet.Simplify(key), sheet.Simplify(heading)) == 1 {
			return key
		}
	}
	return ""
}

// hasNumbers reports whether a column is meant to hold numbers. Any text in it is then an error.
func (r *scoreReader) hasNumbers(column int) bool {
	return slices.ContainsFunc(r.Rows, func(row sheet.Row) bool {
		_, err := r.style.Number(row.Cells[column])
		return !sheet.IsMissing(row.Cells[column]) && !errors.Is(err, sheet.ErrNotANumber)
	})
}

func (r *scoreReader) readRow(row sheet.Row) (ScoreRow, error) {
	parsed := ScoreRow{Line: row.Line, Signal: r.Cell(row, signalColumn), ID: r.Cell(row, idColumn), Method: r.Cell(row, methodColumn)}
	if parsed.Signal == "" && parsed.ID == "" {
		return ScoreRow{}, errors.New("the row names no signal and no id")
	}
	for i, column := range r.parameters {
		value, err := r.readParameter(r.table.Parameters[i], row.Cells[column])
		if err != nil {
			return ScoreRow{}, err
		}
		parsed.Parameters = append(parsed.Parameters, value)
	}
	for i, column := range r.measures {
		score, err := r.style.Number(row.Cells[column])
		if errors.Is(err, sheet.ErrNotANumber) {
			return ScoreRow{}, fmt.Errorf("%s takes a number, not %.40q; leave the cell empty if there is no score", r.table.Measures[i], row.Cells[column])
		}
		if err != nil {
			return ScoreRow{}, fmt.Errorf("%s: %w", r.table.Measures[i], err)
		}
		parsed.Scores = append(parsed.Scores, results.Number(score))
	}
	return parsed, nil
}

// readParameter takes what a config takes, and also the number forms of spreadsheets.
func (r *scoreReader) readParameter(key, cell string) (results.Value, error) {
	if sheet.IsMissing(cell) {
		return results.Value{}, nil
	}
	number, err := r.style.Number(cell)
	if err != nil && !errors.Is(err, sheet.ErrNotANumber) {
		return results.Value{}, fmt.Errorf("%s: %w", key, err)
	}
	isNumber := err == nil
	targets := Targets(key)
	if len(targets) == 0 { // an option
		if isNumber {
			return results.Number(number), nil
		}
		return results.Word(cell), nil
	}
	d := targets[0]
	d.Name = key
	value := experiments.Value{Number: number}
	if !isNumber {
		value = valueOf(cell, d)
	}
	scratch := experiments.Defaults()
	return results.Value{Word: value.Word, Number: value.Number, Set: true}, d.Set(&scratch, value)
}
