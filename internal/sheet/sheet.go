// Package sheet reads tables in the forms that spreadsheets and scripts save: with any
// common separator, a title above the header, blank rows, comments and Windows-1252 text.
package sheet

import (
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/unicode/norm"

	"audiorecon/internal/english"
)

// MaxBytes is the limit on the size of a table's file.
const MaxBytes = 16 << 20

const (
	maxColumns = 256
	// maxTitleLines is how far the header is looked for.
	maxTitleLines = 1000
)

// A Format says how to recognize the header of one kind of table.
type Format struct {
	// A header has all of the Required columns, and one of AnyOf if that is given. It may have further columns.
	Required, AnyOf, Optional []string
	// WideRowAdvice ends the error of a row that has more values than the header, if this kind of table has a likelier cause than a separator in a value.
	WideRowAdvice string
}

// A Sheet is a table of text. It has at least two columns, and every row has a cell for each.
type Sheet struct {
	File string
	// Header has the columns' names as written. A column without a name has "".
	Header     []string
	HeaderLine int
	Rows       []Row
	Separator  rune

	simplified []string // parallel to Header
}

// A Row has its cells without the spaces around them.
type Row struct {
	// Line counts from 1.
	Line  int
	Cells []string
	// Width is the number of cells that the file has in this row.
	Width int
}

// Parse reads a table from text whose lines end with \n. file names it in errors.
func Parse(file, text string, format Format) (*Sheet, error) {
	rest := asUTF8(text)
	for line := 1; line <= maxTitleLines && rest != ""; line++ {
		var candidate string
		candidate, rest, _ = strings.Cut(rest, "\n")
		for _, separator := range ",;\t| " {
			header, _ := splitLine(candidate, separator)
			s := &Sheet{File: file, Header: header, HeaderLine: line, Separator: separator}
			for _, name := range header {
				s.simplified = append(s.simplified, Simplify(name))
			}
			if !s.isHeaderOf(format) {
				continue
			}
			if err := s.checkHeader(format); err != nil {
				return nil, err
			}
			return s, s.readRows(rest, format)
		}
	}
	return nil, fmt.Errorf("%s must be CSV with a header that names %s", file, format.describe())
}

// asUTF8 takes each byte that is not part of valid UTF-8 as Windows-1252. Deciding
// for the whole file would garble all of its names because of a single such byte.
func asUTF8(text string) string {
	if utf8.ValidString(text) {
		return text
	}
	var decoded strings.Builder
	for text != "" {
		r, size := utf8.DecodeRuneInString(text)
		if r == utf8.RuneError && size == 1 {
			r = charmap.Windows1252.DecodeByte(text[0])
		}
		decoded.WriteRune(r)
		text = text[size:]
	}
	return decoded.String()
}

func (f Format) describe() string {
	text := "the columns " + english.AllOf(f.Required)
	if len(f.Required) < 2 {
		text = "the column " + english.AnyOf(slices.Concat(f.Required, f.AnyOf)) + " and at least one more"
	}
	if len(f.Optional) > 0 {
		text += ", and perhaps " + english.AllOf(f.Optional)
	}
	return text
}

// Simplify reduces a column's name to its letters and digits in lower case, so that "Gap (ms)" and gap_ms are equal.
func Simplify(name string) string {
	isOther := func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) }
	return strings.Join(strings.FieldsFunc(strings.ToLower(name), isOther), "")
}

// Column returns the position of the column with this name, in any spelling that Simplify makes equal.
func (s *Sheet) Column(name string) (position int, found bool) {
	position = slices.Index(s.simplified, Simplify(name))
	return position, position >= 0
}

// Has reports whether there is a column with this name.
func (s *Sheet) Has(name string) bool {
	_, found := s.Column(name)
	return found
}

// Cell returns a row's cell in the named column, or "" if there is no such column.
func (s *Sheet) Cell(row Row, name string) string {
	position, found := s.Column(name)
	if !found {
		return ""
	}
	return row.Cells[position]
}

// Errorf returns an error that starts with the file and a line.
func (s *Sheet) Errorf(line int, format string, args ...any) error {
	return fmt.Errorf("%s:%d: %w", s.File, line, fmt.Errorf(format, args...))
}

// isHeaderOf tells a header from a title that contains the columns' names.
func (s *Sheet) isHeaderOf(format Format) bool {
	lacks := func(name string) bool { return !s.Has(name) }
	if slices.ContainsFunc(format.Required, lacks) || format.AnyOf != nil && !slices.ContainsFunc(format.AnyOf, s.Has) {
		return false
	}
	named := slices.DeleteFunc(slices.Clone(s.Header), func(name string) bool { return name == "" })
	isUnknown := func(name string) bool { return !format.knows(name) }
	isSentence := s.Separator == ' ' && slices.ContainsFunc(named, isUnknown)
	return len(named) > 1 && !isSentence
}

func (f Format) knows(name string) bool {
	return slices.ContainsFunc(slices.Concat(f.Required, f.AnyOf, f.Optional), func(known string) bool { return Simplify(known) == Simplify(name) })
}

func (s *Sheet) checkHeader(format Format) error {
	if len(s.Header) > maxColumns {
		return s.Errorf(s.HeaderLine, "the table has %d columns, past the limit of %d", len(s.Header), maxColumns)
	}
	for i, name := range s.Header {
		if first, _ := s.Column(name); first < i && format.knows(name) {
			return s.Errorf(s.HeaderLine, "column %d repeats an earlier one's name", i+1)
		}
	}
	return nil
}

// OtherColumns returns the positions of the columns that have a name and are not among the
// given ones. It refuses two with the same name, and values under no name, except in a first
// column, where pandas and R write row numbers.
func (s *Sheet) OtherColumns(known ...string) ([]int, error) {
	var others []int
	for i, name := range s.Header {
		if name == "" {
			if k := slices.IndexFunc(s.Rows, func(r Row) bool { return r.Cells[i] != "" }); k >= 0 && i > 0 {
				return nil, s.Errorf(s.Rows[k].Line, "column %d has a value, but no name in the header", i+1)
			}
			continue
		}
		if slices.IndexFunc(s.Header, func(other string) bool { return strings.EqualFold(other, name) }) < i {
			return nil, s.Errorf(s.HeaderLine, "column %d repeats the name %s", i+1, name)
		}
		if !(Format{Required: known}).knows(name) {
			others = append(others, i)
		}
	}
	return others, nil
}

// clean removes what surrounds a cell's text, and gives equal text one form.
func clean(cell string) string {
	cell = strings.TrimFunc(cell, func(r rune) bool { return unicode.IsSpace(r) || unicode.In(r, unicode.Cf, unicode.Cc) })
	if len(cell) > 1 && cell[0] == '"' && cell[len(cell)-1] == '"' {
		cell = cell[1 : len(cell)-1]
	}
	// Our own CSV files put an apostrophe before text that a spreadsheet would run as a formula.
	if len(cell) > 1 && cell[0] == '\'' && strings.ContainsRune("=+-@", rune(cell[1])) {
		cell = cell[1:]
	}
	return norm.NFC.String(cell)
}
