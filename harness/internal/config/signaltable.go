package config

import (
	"errors"
	"math"
	"regexp"
	"slices"
	"strings"

	"audiorecon/harness/internal/columns"
	"audiorecon/internal/results"
	"audiorecon/internal/sheet"
)

// A SignalTable gives attributes, such as the speaker, to the signals that it names.
type SignalTable struct {
	File string
	// Attributes are the names of its columns, without the prefix "signal.".
	Attributes []string
	Rows       []SignalRow
}

// A SignalRow has a value for each attribute. An empty cell is unset.
type SignalRow struct {
	Line   int
	Signal string
	Values []results.Value
}

const signalColumn = "signal"

func parseSignalTable(file, text string) (*SignalTable, error) {
	s, err := sheet.Parse(file, text, sheet.Format{Required: []string{signalColumn}})
	if err != nil {
		return nil, err
	}
	attributes, err := s.OtherColumns(signalColumn)
	if err != nil {
		return nil, err
	}
	if len(s.Rows) == 0 {
		return nil, s.Errorf(s.HeaderLine, "there are no rows under the header")
	}
	if err := s.CheckDecimalCommas(); err != nil {
		return nil, err
	}
	table := &SignalTable{File: file}
	signal, _ := s.Column(signalColumn)
	for _, row := range s.Rows {
		if row.Cells[signal] == "" {
			return nil, s.Errorf(row.Line, "signal is empty")
		}
		table.Rows = append(table.Rows, SignalRow{Line: row.Line, Signal: row.Cells[signal]})
	}
	style := s.NumberStyle(attributes)
	for _, column := range attributes {
		name := strings.TrimPrefix(s.Header[column], columns.AttributePrefix)
		if slices.Contains(slices.Concat(columns.FileAttributes, table.Attributes), name) {
			return nil, s.Errorf(s.HeaderLine, "the study already has the column %s%s; give this one another name", columns.AttributePrefix, name)
		}
		values, err := attributeValues(s, column, style)
		if err != nil {
			return nil, err
		}
		table.Attributes = append(table.Attributes, name)
		for i, value := range values {
			table.Rows[i].Values = append(table.Rows[i].Values, value)
		}
	}
	return table, nil
}

// identifierLike matches text that would lose something as a number: 007, +1, 3e5, or more digits than a float holds.
var identifierLike = regexp.MustCompile(`^(0\d|\+|\d+[eE]\d+$|\d{16})`)

// attributeValues reads a column as numbers if all of its cells are plain numbers, and otherwise as text.
func attributeValues(s *sheet.Sheet, column int, style sheet.NumberStyle) ([]results.Value, error) {
	words := make([]results.Value, len(s.Rows))
	numbers := make([]results.Value, len(s.Rows))
	isNumeric := true
	var ambiguity error
	for i, row := range s.Rows {
		cell := row.Cells[column]
		x, err := style.Number(cell)
		words[i] = results.Word(cell)
		numbers[i] = results.Number(x)
		if errors.Is(err, sheet.ErrNotANumber) || math.IsInf(x, 0) || identifierLike.MatchString(cell) {
			isNumeric = false
		} else if err != nil && ambiguity == nil {
			ambiguity = s.Errorf(row.Line, "%s: %w", s.Header[column], err)
		}
	}
	if !isNumeric {
		return words, nil
	}
	return numbers, ambiguity
}
