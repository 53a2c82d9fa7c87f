package study

import (
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"audiorecon/harness/internal/columns"
	"audiorecon/harness/internal/config"
	"audiorecon/internal/english"
	"audiorecon/internal/portable"
	"audiorecon/internal/results"
	"audiorecon/internal/signalname"
)

// maxNamed bounds the lists of signals and rows in warnings.
const maxNamed = 10

// matchSignalTable returns each signal's row, or nil. It names the rows and signals that match nothing.
func matchSignalTable(table *config.SignalTable, signals []Signal, names *signalname.Index, warn func(string)) ([]*config.SignalRow, error) {
	rows := make([]*config.SignalRow, len(signals))
	if table == nil {
		return rows, nil
	}
	var unmatchedRows []string
	for i := range table.Rows {
		row := &table.Rows[i]
		n, err := names.Find(row.Signal)
		switch {
		case errors.Is(err, signalname.ErrNotFound):
			unmatchedRows = append(unmatchedRows, fmt.Sprintf("%s (line %d)", row.Signal, row.Line))
		case err != nil:
			return nil, fmt.Errorf("%s:%d: %w", table.File, row.Line, err)
		case rows[n] != nil:
			return nil, fmt.Errorf("%s:%d: line %d is already the row of %s; keep one", table.File, row.Line, rows[n].Line, signals[n].Name)
		default:
			rows[n] = row
		}
	}
	if len(unmatchedRows) > 0 {
		warn(fmt.Sprintf("%s has %s for no signal of the study: %s", table.File, english.Count(len(unmatchedRows), "row"), english.FirstOf(unmatchedRows, maxNamed)))
	}
	var unmatchedSignals []string
	for n, row := range rows {
		if row == nil {
			unmatchedSignals = append(unmatchedSignals, signals[n].Name)
		}
	}
	if len(unmatchedSignals) > 0 {
		warn(fmt.Sprintf("%s has no row for %s, whose attributes are %v: %s",
			table.File, english.Count(len(unmatchedSignals), "signal"), results.Unknown(), english.FirstOf(unmatchedSignals, maxNamed)))
	}
	warnOfCaseVariants(table, warn)
	return rows, nil
}

// warnOfCaseVariants names the first value of each attribute that repeats another in a different case.
// A file whose split is typed as "Dev" would otherwise move to the test signals unnoticed.
func warnOfCaseVariants(table *config.SignalTable, warn func(string)) {
	for j, attribute := range table.Attributes {
		spellings := map[string]string{}
		for _, row := range table.Rows {
			word := row.Values[j].Word
			if earlier, seen := spellings[strings.ToLower(word)]; seen && earlier != word {
				warn(fmt.Sprintf("%s:%d: %s has both %q and %q, which count as different values", table.File, row.Line, attribute, earlier, word))
				break
			}
			spellings[strings.ToLower(word)] = word
		}
	}
}

// setAttributes gives each signal its attributes, and returns their names. A study without files or a table has none.
func setAttributes(signals []Signal, table *config.SignalTable, rows []*config.SignalRow) []string {
	if table == nil && !slices.ContainsFunc(signals, func(s Signal) bool { return s.IsFile() }) {
		return nil
	}
	names := columns.FileAttributes
	if table != nil {
		names = slices.Concat(names, table.Attributes)
	}
	for n := range signals {
		values := make([]results.Value, len(names))
		copy(values, signals[n].fileAttributes())
		if rows[n] != nil {
			copy(values[len(columns.FileAttributes):], rows[n].Values)
		}
		for i, value := range values {
			if !value.Set {
				values[i] = results.Unknown()
			}
		}
		signals[n].Attributes = values
	}
	return names
}

// fileAttributes is parallel to columns.FileAttributes.
func (s *Signal) fileAttributes() []results.Value {
	folder := ""
	if filepath.IsAbs(s.Spec) {
		folder = portable.FolderName(filepath.Dir(s.Spec))
	}
	duration := results.Round(float64(s.Samples) / float64(s.Rate))
	return []results.Value{results.Word(folder), folderInPath(s.Path, 2), folderInPath(s.Path, 3), results.Word(s.Path), results.Number(duration)}
}

// folderInPath returns the name of the folder that is so many levels above a file. It is
// unset if the path from the config does not name it, since the folders beyond may be private.
func folderInPath(path string, levels int) results.Value {
	parts := strings.Split(path, "/")
	position := len(parts) - 1 - levels
	if position < 0 || parts[position] == ".." {
		return results.Value{}
	}
	return results.Word(parts[position])
}

// SignalAttributes returns the names of the attributes, and each signal's values. A manifest of an
// earlier format has none, so they are derived from its signals.
func (p *Plan) SignalAttributes() (names []string, values [][]results.Value) {
	signals := p.Signals
	names = p.Attributes
	if p.Format < 3 {
		signals = slices.Clone(signals)
		names = setAttributes(signals, nil, make([]*config.SignalRow, len(signals)))
	}
	for _, s := range signals {
		values = append(values, s.Attributes)
	}
	return names, values
}
