package gaptable

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"

	"audiorecon/internal/sheet"
)

// A unit is what first and last count.
type unit struct{ name, lengthColumn, key string }

var (
	samples = unit{"sample", "gap_ms", "gap_table"}
	frames  = unit{"frame", "gap_frames", "gap_tableTF"}
)

// Parse reads CSV with the columns first and last, and perhaps signal and gap_ms.
// It accepts what spreadsheets write: other separators, lines above the header,
// blank rows and extra columns. file names the text in errors.
func Parse(file, text string) (*Table, error) { return samples.parse(file, text, frames) }

// ParseFrames is Parse for a table of missing frames, which has gap_frames in place of gap_ms.
func ParseFrames(file, text string) (*Table, error) { return frames.parse(file, text, samples) }

func (u unit) parse(file, text string, other unit) (*Table, error) {
	s, err := sheet.Parse(file, text, sheet.Format{Required: []string{"first", "last"}, Optional: []string{"signal", u.lengthColumn}})
	if err != nil {
		return nil, err
	}
	if s.Has(other.lengthColumn) && !s.Has(u.lengthColumn) {
		return nil, s.Errorf(s.HeaderLine, "the column %s belongs to a table of %ss, and %s counts %ss; give the file to %s",
			other.lengthColumn, other.name, u.key, u.name, other.key)
	}
	if len(s.Rows) == 0 {
		return nil, s.Errorf(s.HeaderLine, "there are no gaps under the header")
	}
	t := new(Table)
	for _, cells := range s.Rows {
		row, err := u.parseRow(s, cells)
		if err != nil {
			return nil, s.Errorf(cells.Line, "%w", err)
		}
		t.Rows = append(t.Rows, row)
	}
	return t, nil
}

func (u unit) parseRow(s *sheet.Sheet, cells sheet.Row) (Row, error) {
	first, firstErr := u.parseIndex("first", s.Cell(cells, "first"), s.Separator)
	last, lastErr := u.parseIndex("last", s.Cell(cells, "last"), s.Separator)
	if err := cmp.Or(firstErr, lastErr); err != nil {
		return Row{}, err
	}
	if last < first {
		return Row{}, fmt.Errorf("last, %d, lies before first, %d; both are %s indices, and last is the last missing %[3]s", last, first, u.name)
	}
	row := Row{Gap: Gap{first, last}}
	if position, found := s.Column("signal"); found {
		row.Signal = cells.Cells[position]
		if row.Signal == "" {
			return Row{}, errors.New("signal is empty; name it in every row, or remove the column")
		}
	}
	if position, found := s.Column(samples.lengthColumn); found && u == samples {
		number := strings.TrimSpace(strings.TrimSuffix(cells.Cells[position], "ms"))
		ms, err := strconv.ParseFloat(strings.Replace(number, ",", ".", 1), 64)
		if err != nil || !(ms > 0 && ms <= 1e6) {
			return Row{}, fmt.Errorf("gap_ms takes a number of milliseconds above 0, not %q", cells.Cells[position])
		}
		row.MS = ms
	}
	if position, found := s.Column(frames.lengthColumn); found && u == frames {
		count, err := u.parseIndex(u.lengthColumn, cells.Cells[position], s.Separator)
		if err != nil || count == 0 {
			return Row{}, fmt.Errorf("gap_frames takes a whole number above 0, not %q", cells.Cells[position])
		}
		row.Frames = count
	}
	return row, nil
}

var (
	// groupedThousands matches digits grouped by a character that cannot be a decimal separator there.
	groupedThousands = regexp.MustCompile(`^\d{1,3}(([ '’\x{a0}\x{202f}\x{2009}]\d{3})+|(,\d{3}){2,}|(\.\d{3}){2,})$`)
	// ambiguousSeparator matches 31.398 and 31,398, which may be samples or seconds.
	ambiguousSeparator = regexp.MustCompile(`^[1-9]\d{0,2}[.,]\d{3}$`)
	notDigits          = regexp.MustCompile(`\D`)
)

// parseIndex reads the index of a sample or a frame.
func (u unit) parseIndex(column, cell string, separator rune) (int, error) {
	plain := strings.Replace(cell, ",", ".", 1)
	switch {
	// Where commas separate the cells, the decimal mark is a point.
	case groupedThousands.MatchString(cell), ambiguousSeparator.MatchString(cell) && separator == ',' && plain != cell:
		plain = notDigits.ReplaceAllString(cell, "")
	case ambiguousSeparator.MatchString(cell):
		return 0, fmt.Errorf("%s is %s, which could have thousands or decimals; write %ss as plain digits", column, cell, u.name)
	}
	x, err := strconv.ParseFloat(plain, 64)
	if err != nil || x != math.Trunc(x) || x < 0 || x >= math.MaxInt32 {
		return 0, fmt.Errorf("%s takes a whole number of %ss from 0, not %q", column, u.name, cell)
	}
	return int(x), nil
}
