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

// A file of published values opens with its credit, as a comment. Its columns
// are class, measure, limit and setting, then one for each recording, then the
// mean. The row after the header has the start of each signal's checksum, so
// that no other excerpt, level or file of the same name is compared.
//
//go:embed published/*.csv
var files embed.FS

const firstSignal = 4

func carried() (all []publication, err error) {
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

func parse(text string) (publication, error) {
	r := csv.NewReader(strings.NewReader(text))
	r.Comment = '#'
	rows, err := r.ReadAll()
	if err != nil {
		return publication{}, err
	}
	columns := make([][]value, signals+1)
	for _, row := range rows[2:] {
		limit, badLimit := strconv.ParseFloat(row[2], 64)
		for n, cell := range row[firstSignal:] {
			if cell == "" {
				continue
			}
			theirs, err := strconv.ParseFloat(cell, 64)
			if err := errors.Join(badLimit, err); err != nil {
				return publication{}, err
			}
			columns[n] = append(columns[n], value{class{row[0], row[1], limit}, row[3], theirs, n == signals})
		}
	}
	credit, _, _ := strings.Cut(strings.TrimPrefix(text, "# "), "\n")
	return publication{title: credit, values: func(s *study.Signal) ([]value, error) {
		n := slices.IndexFunc(rows[1][firstSignal:][:signals], func(start string) bool { return strings.HasPrefix(s.Checksum, start) })
		if n < 0 {
			return nil, nil
		}
		return slices.Concat(columns[n], columns[signals]), nil
	}}, nil
}
