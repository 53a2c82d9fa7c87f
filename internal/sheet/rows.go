package sheet

import (
	"cmp"
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
)

func newReader(text string, separator rune) *csv.Reader {
	r := csv.NewReader(strings.NewReader(text))
	r.Comma = separator
	r.FieldsPerRecord = -1 // rows may differ in length
	r.TrimLeadingSpace = separator != '\t'
	return r
}

// splitLine reads one line, in which quotes need not follow the rules of CSV. A quoted
// cell ends at the first quotation mark that has only spaces between it and a separator.
func splitLine(line string, separator rune) (cells []string, isQuoteOpen bool) {
	for more := true; more; {
		var cell string
		line = strings.TrimLeft(line, " ")
		if !strings.HasPrefix(line, `"`) {
			cell, line, more = strings.Cut(line, string(separator))
			cells = append(cells, clean(cell))
			continue
		}
		cell, line, more, isQuoteOpen = cutQuoted(line[1:], separator)
		cells = append(cells, clean(cell))
	}
	return cells, isQuoteOpen
}

// cutQuoted splits the text after an opening quotation mark into its cell and the rest of the line.
func cutQuoted(text string, separator rune) (cell, rest string, more, isOpen bool) {
	for i := 0; i < len(text); i++ {
		if strings.HasPrefix(text[i:], `""`) {
			i++
			continue
		}
		if text[i] != '"' {
			continue
		}
		after := text[i+1:]
		if separator != ' ' {
			after = strings.TrimLeft(after, " ")
		}
		rest, more = strings.CutPrefix(after, string(separator))
		if more || after == "" {
			return strings.ReplaceAll(text[:i], `""`, `"`), rest, more, false
		}
	}
	return text, "", false, true
}

// readRows reads the text after the header. If its quotes follow the rules of CSV, a cell may have
// several lines. Otherwise each line is a row, so that a stray quote cannot swallow the rows after it.
func (s *Sheet) readRows(text string, format Format) error {
	rows, isValid := s.validRows(text)
	if !isValid {
		var err error
		rows, err = s.rowsByLine(text)
		if err != nil {
			return err
		}
	}
	for _, row := range rows {
		if s.isSkipped(row) {
			continue
		}
		if len(row.Cells) > len(s.Header) && strings.Join(row.Cells[len(s.Header):], "") != "" {
			advice := cmp.Or(format.WideRowAdvice, fmt.Sprintf("is there a %q inside a value?", s.Separator))
			return s.Errorf(row.Line, "the row has %d cells and the header %d; %s", len(row.Cells), len(s.Header), advice)
		}
		row.Width = len(row.Cells)
		row.Cells = append(row.Cells, make([]string, max(0, len(s.Header)-row.Width))...)[:len(s.Header)]
		s.Rows = append(s.Rows, row)
		if len(s.Rows)*len(s.Header) > maxCells {
			return s.Errorf(row.Line, "the table is past the limit of %d cells", maxCells)
		}
	}
	return nil
}

// maxCells bounds the memory of a table whose rows are much shorter than its header.
const maxCells = 10_000_000

func (s *Sheet) validRows(text string) (rows []Row, isValid bool) {
	r := newReader(text, s.Separator)
	for {
		cells, err := r.Read()
		if errors.Is(err, io.EOF) {
			return rows, true
		}
		if err != nil {
			return nil, false
		}
		for i := range cells {
			cells[i] = clean(cells[i])
		}
		line, _ := r.FieldPos(0)
		rows = append(rows, Row{Line: s.HeaderLine + line, Cells: cells})
	}
}

func (s *Sheet) rowsByLine(text string) ([]Row, error) {
	var rows []Row
	number := s.HeaderLine
	for line := range strings.SplitSeq(text, "\n") {
		number++
		cells, isQuoteOpen := splitLine(line, s.Separator)
		row := Row{Line: number, Cells: cells}
		if s.isSkipped(row) {
			continue
		}
		if isQuoteOpen && strings.ContainsRune(cells[len(cells)-1], s.Separator) {
			return nil, s.Errorf(number, "a quotation mark is opened and not closed")
		}
		rows = append(rows, row)
	}
	return rows, nil
}

// isSkipped reports whether a row is blank, is a comment, or repeats the header, as it does in joined files.
func (s *Sheet) isSkipped(row Row) bool {
	filled := slices.DeleteFunc(slices.Clone(row.Cells), func(cell string) bool { return cell == "" })
	if len(filled) == 0 {
		return true
	}
	isComment := strings.HasPrefix(row.Cells[0], "#") && (len(row.Cells) < len(s.Header) || len(filled) == 1)
	return isComment || slices.EqualFunc(row.Cells, s.simplified, func(cell, name string) bool { return Simplify(cell) == name })
}
