package gaptable

import (
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
)

// Parse reads CSV with the columns first and last, and perhaps signal and gap_ms.
// It accepts what spreadsheets write: other separators, lines above the header,
// blank rows and extra columns. file names the text in errors.
func Parse(file, text string) (*Table, error) {
	if !utf8.ValidString(text) {
		text, _ = charmap.Windows1252.NewDecoder().String(text) // it maps every byte
	}
	lines := strings.SplitAfter(text, "\n")
	for n, line := range lines {
		for _, separator := range ",;\t| " {
			record, _ := newReader(line, separator).Read()
			h := header{separator, names(record)}
			if !h.plausible() {
				continue
			}
			t, linesAfterHeader, err := h.rows(strings.Join(lines[n+1:], ""))
			if err != nil {
				return nil, fmt.Errorf("%s:%d: %w", file, n+1+linesAfterHeader, err)
			}
			return t, nil
		}
	}
	return nil, fmt.Errorf("%s must be CSV with a header that names the columns first and last, and perhaps signal and gap_ms", file)
}

func newReader(text string, separator rune) *csv.Reader {
	r := csv.NewReader(strings.NewReader(text))
	r.Comma = separator
	r.FieldsPerRecord = -1 // rows may differ in length
	r.LazyQuotes = true
	r.TrimLeadingSpace = separator != '\t'
	return r
}

func trim(cell string) string {
	cell = strings.TrimFunc(cell, func(r rune) bool { return unicode.IsSpace(r) || unicode.Is(unicode.Cf, r) })
	if len(cell) > 1 && cell[0] == '"' && cell[len(cell)-1] == '"' {
		return cell[1 : len(cell)-1]
	}
	return cell
}

// names reduces each cell to its letters in lower case, so that "Gap (ms)" becomes gapms.
func names(record []string) (all []string) {
	for _, cell := range record {
		all = append(all, strings.Join(strings.FieldsFunc(strings.ToLower(cell), func(r rune) bool { return !unicode.IsLetter(r) }), ""))
	}
	return all
}

var columns = []string{"first", "last", "signal", "gapms"}

type header struct {
	separator rune
	names     []string
}

func (h header) has(name string) bool { return slices.Contains(h.names, name) }

// plausible reports whether h is a header, and not a title that contains the words first and last.
func (h header) plausible() bool {
	prose := h.separator == ' ' && slices.ContainsFunc(h.names, func(name string) bool { return name != "" && !slices.Contains(columns, name) })
	return h.has("first") && h.has("last") && !prose
}

// rows reads what follows the header. With an error it returns the line, counting the header as line 0.
func (h header) rows(text string) (t *Table, line int, err error) {
	for i, name := range h.names {
		if slices.Contains(columns, name) && slices.Index(h.names, name) < i {
			return nil, 0, fmt.Errorf("column %d repeats an earlier one's name", i+1)
		}
	}
	t = new(Table)
	r := newReader(text, h.separator)
	for {
		record, err := r.Read()
		if errors.Is(err, io.EOF) {
			break
		}
		if err != nil {
			return nil, line + 1, err
		}
		line, _ = r.FieldPos(0)
		for i := range record {
			record[i] = trim(record[i])
		}
		blank := strings.Trim(strings.Join(record, ""), "\x1a") == "" // DOS ends a file with 0x1a
		comment := strings.HasPrefix(record[0], "#") && len(record) < len(h.names)
		repeatedHeader := slices.Equal(names(record), h.names)
		if blank || comment || repeatedHeader {
			continue
		}
		row, err := h.row(record)
		if err != nil {
			return nil, line, err
		}
		t.Rows = append(t.Rows, row)
	}
	if len(t.Rows) == 0 {
		return nil, 0, errors.New("there are no gaps under the header")
	}
	return t, 0, nil
}

func (h header) row(record []string) (r Row, err error) {
	if len(record) > len(h.names) && strings.Join(record[len(h.names):], "") != "" {
		return r, fmt.Errorf("the row has %d cells and the header %d; is there a %q inside a value?", len(record), len(h.names), h.separator)
	}
	cell := func(name string) string {
		if i := slices.Index(h.names, name); i >= 0 && i < len(record) {
			return record[i]
		}
		return ""
	}
	if r.First, err = h.sample("first", cell("first")); err != nil {
		return r, err
	}
	if r.Last, err = h.sample("last", cell("last")); err != nil {
		return r, err
	}
	if r.Last < r.First {
		return r, fmt.Errorf("last, %d, lies before first, %d; both are sample indices, and last is the last missing sample", r.Last, r.First)
	}
	r.Signal = cell("signal")
	if r.Signal == "" && h.has("signal") {
		return r, errors.New("signal is empty; name it in every row, or remove the column")
	}
	if h.has("gapms") {
		number := strings.TrimSpace(strings.TrimSuffix(cell("gapms"), "ms"))
		r.MS, err = strconv.ParseFloat(strings.Replace(number, ",", ".", 1), 64)
		if err != nil || !(r.MS > 0 && r.MS <= 1e6) {
			return r, fmt.Errorf("gap_ms takes a number of milliseconds above 0, not %q", cell("gapms"))
		}
	}
	return r, nil
}

var (
	// groupedThousands matches digits grouped by a character that cannot be a decimal separator there.
	groupedThousands = regexp.MustCompile(`^\d{1,3}(([ '’\x{a0}\x{202f}\x{2009}]\d{3})+|(,\d{3}){2,}|(\.\d{3}){2,})$`)
	// ambiguousSeparator matches 31.398 and 31,398, which may be samples or seconds.
	ambiguousSeparator = regexp.MustCompile(`^[1-9]\d{0,2}[.,]\d{3}$`)
	notDigits          = regexp.MustCompile(`\D`)
)

func (h header) sample(column, cell string) (int, error) {
	plain := strings.Replace(cell, ",", ".", 1)
	switch {
	// Where commas separate the cells, the decimal mark is a point.
	case groupedThousands.MatchString(cell), ambiguousSeparator.MatchString(cell) && h.separator == ',' && plain != cell:
		plain = notDigits.ReplaceAllString(cell, "")
	case ambiguousSeparator.MatchString(cell):
		return 0, fmt.Errorf("%s is %s, which could have thousands or decimals; write samples as plain digits", column, cell)
	}
	x, err := strconv.ParseFloat(plain, 64)
	if err != nil || x != math.Trunc(x) || x < 0 || x >= math.MaxInt32 {
		return 0, fmt.Errorf("%s takes a whole number of samples from 0, not %q", column, cell)
	}
	return int(x), nil
}
