package verify

import (
	"embed"
	"encoding/csv"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"audiorecon/harness/internal/study"
)

// A file of published values starts with a comment that credits its source. Its columns
// are class, measure, limit, mean_error_limit (which may be empty) and setting, then one for each
// recording, then the mean. The row after the header has a prefix of each signal's checksum, so that
// a different excerpt, level or file with the same name is not compared.
//
//go:embed published/*.csv
var files embed.FS

// firstSignalColumn is the index of the first recording's column.
const firstSignalColumn = 5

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
	checksums := rows[1][firstSignalColumn : len(rows[1])-1]
	meanColumn := len(checksums)
	columns := make([][]value, meanColumn+1)
	meanErrorLimits := meanErrorLimits{}
	for _, row := range rows[2:] {
		k, err := parseClass(row, meanErrorLimits)
		if err != nil {
			return publication{}, err
		}
		for n, cell := range row[firstSignalColumn:] {
			if cell == "" {
				continue
			}
			theirs, err := strconv.ParseFloat(cell, 64)
			if err != nil {
				return publication{}, err
			}
			columns[n] = append(columns[n], value{k, row[4], theirs, n == meanColumn})
		}
	}
	credit, _, _ := strings.Cut(strings.TrimPrefix(text, "# "), "\n")
	return publication{title: credit, signals: len(checksums), summarise: meanErrorLimits.check, values: func(s *study.Signal) ([]value, error) {
		n := slices.IndexFunc(checksums, func(prefix string) bool { return strings.HasPrefix(s.Checksum, prefix) })
		if n < 0 {
			return nil, nil
		}
		return slices.Concat(columns[n], columns[meanColumn]), nil
	}}, nil
}

// parseClass reads the class of a row, and adds its limit on the mean error, if it has one, to limits.
func parseClass(row []string, limits meanErrorLimits) (k class, err error) {
	k = class{name: row[0], measure: row[1]}
	k.limit, err = strconv.ParseFloat(row[2], 64)
	if err == nil && row[3] != "" {
		limits[k], err = strconv.ParseFloat(row[3], 64)
	}
	return k, err
}
