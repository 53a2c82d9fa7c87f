package verify

import (
	"embed"
	"encoding/csv"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"audiorecon/harness/internal/study"
)

// A file of published values starts with a comment that credits its source. Its columns
// are class, measure, limit and setting, then one for each recording, then the
// mean. The row after the header has a prefix of each signal's checksum, so that
// a different excerpt, level or file with the same name is not compared.
//
//go:embed published/*.csv
var files embed.FS

// firstSignalColumn is the index of the first recording's column.
const firstSignalColumn = 4

func embeddedPublications() (all []publication, err error) {
	entries, err := files.ReadDir("published")
	for _, e := range entries {
		text, _ := files.ReadFile("published/" + e.Name()) // it was just listed
		source, err := parse(string(text))
		if err != nil {
			return nil, fmt.Errorf("%s: %w", e.Name(), err)
		}
		all = append(all, source)
	}
	return all, err
}

// parse reads one file of published values.
func parse(text string) (publication, error) {
	r := csv.NewReader(strings.NewReader(text))
	r.Comment = '#'
	rows, err := r.ReadAll()
	if err != nil {
		return publication{}, err
	}
	columns := make([][]value, signalCount+1)
	for _, row := range rows[2:] {
		limit, limitErr := strconv.ParseFloat(row[2], 64)
		for n, cell := range row[firstSignalColumn:] {
			if cell == "" {
				continue
			}
			theirs, err := strconv.ParseFloat(cell, 64)
			if err := errors.Join(limitErr, err); err != nil {
				return publication{}, err
			}
			columns[n] = append(columns[n], value{class{row[0], row[1], limit}, row[3], theirs, n == signalCount})
		}
	}
	credit, _, _ := strings.Cut(strings.TrimPrefix(text, "# "), "\n")
	checksums := rows[1][firstSignalColumn:][:signalCount]
	return publication{title: credit, values: func(s *study.Signal) ([]value, error) {
		n := slices.IndexFunc(checksums, func(prefix string) bool { return strings.HasPrefix(s.Checksum, prefix) })
		if n < 0 {
			return nil, nil
		}
		return slices.Concat(columns[n], columns[signalCount]), nil
	}}, nil
}
