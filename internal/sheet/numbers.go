package sheet

import (
	"errors"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/text/width"
)

// ErrNotANumber is the error of a cell that holds other text.
var ErrNotANumber = errors.New("not a number")

// A NumberStyle says which decimal marks the numbers of a table are known to use.
type NumberStyle struct{ usesPoint, usesComma bool }

var (
	// ambiguous matches 1.234 and 1,234, in which the mark may separate decimals or thousands.
	ambiguous = regexp.MustCompile(`^[-+]?[1-9]\d{0,2}[.,]\d{3}$`)
	decimal   = regexp.MustCompile(`^[-+]?(\d+[.,]?\d*|[.,]\d+)([eE][-+]?\d+)?$`)
	// These match numbers with a separator of thousands that cannot be mistaken.
	groupedBySpace = regexp.MustCompile(`^[-+]?\d{1,3}([ '’\x{a0}\x{202f}\x{2009}]\d{3})+([.,]\d+)?$`)
	groupedByComma = regexp.MustCompile(`^[-+]?\d{1,3}((,\d{3})+\.\d+|(,\d{3}){2,})$`)
	groupedByPoint = regexp.MustCompile(`^[-+]?\d{1,3}((\.\d{3})+,\d+|(\.\d{3}){2,})$`)
	groupingSpaces = strings.NewReplacer(" ", "", "'", "", "’", "", "\u00a0", "", "\u202f", "", "\u2009", "")
	typography     = strings.NewReplacer("−", "-", "–", "-", "∞", "inf")
)

// plain replaces typographic signs and full-width digits with their ASCII forms.
func plain(cell string) string { return typography.Replace(width.Narrow.String(cell)) }

// missingMarks are the ways in which programs and people write that there is no value.
var missingMarks = []string{"", "nan", "na", "n/a", "#n/a", "null", "-", "–", "—", "−"}

// IsMissing reports whether a cell says that there is no value.
func IsMissing(cell string) bool { return slices.Contains(missingMarks, strings.ToLower(cell)) }

// NumberStyle looks at the numbers of some columns.
func (s *Sheet) NumberStyle(columns []int) NumberStyle {
	var style NumberStyle
	for _, row := range s.Rows {
		for _, column := range columns {
			cell := plain(row.Cells[column])
			hasPoint := strings.Contains(cell, ".")
			hasComma := strings.Contains(cell, ",")
			if (hasPoint || hasComma) && !ambiguous.MatchString(cell) && decimal.MatchString(cell) {
				style.usesPoint = style.usesPoint || hasPoint
				style.usesComma = style.usesComma || hasComma
			}
		}
	}
	return style
}

// Number reads a cell. It is NaN if the cell IsMissing. A point is a decimal mark unless the
// table has decimal commas. A comma before three digits needs other numbers to show what it is.
func (style NumberStyle) Number(cell string) (float64, error) {
	if IsMissing(cell) {
		return math.NaN(), nil
	}
	text := plain(cell)
	switch {
	case slices.Contains([]string{"inf", "infinity"}, strings.ToLower(strings.TrimLeft(text, "+-"))):
	case groupedBySpace.MatchString(text):
		text = groupingSpaces.Replace(text)
	case groupedByComma.MatchString(text):
		text = strings.ReplaceAll(text, ",", "")
	case groupedByPoint.MatchString(text):
		text = strings.ReplaceAll(text, ".", "")
	case ambiguous.MatchString(text):
		if !style.hasDecimalMarkOf(text) {
			return 0, fmt.Errorf("%s could have a decimal mark or a separator of thousands; write every number with a decimal point and no separator", cell)
		}
	case !decimal.MatchString(text):
		return 0, ErrNotANumber
	}
	x, err := strconv.ParseFloat(strings.Replace(text, ",", ".", 1), 64)
	if err != nil {
		return 0, ErrNotANumber
	}
	return x, nil
}

// hasDecimalMarkOf reports whether the mark in an ambiguous number is known to be the decimal one.
func (style NumberStyle) hasDecimalMarkOf(text string) bool {
	if strings.Contains(text, ",") {
		return style.usesComma && !style.usesPoint
	}
	return !style.usesComma
}

var digitsOnly = regexp.MustCompile(`^[-+]?\d+$`)

// CheckDecimalCommas refuses a row of a comma-separated table in which an unquoted decimal
// comma may have moved the cells. Such a row is too wide, even if its last cells are empty.
func (s *Sheet) CheckDecimalCommas() error {
	if s.Separator != ',' {
		return nil
	}
	narrowest := math.MaxInt
	for _, row := range s.Rows {
		narrowest = min(narrowest, max(row.Width, len(s.Header)))
	}
	for _, row := range s.Rows {
		for i := 1; i < len(row.Cells) && row.Width > narrowest; i++ {
			if digitsOnly.MatchString(row.Cells[i-1]) && digitsOnly.MatchString(row.Cells[i]) {
				return s.Errorf(row.Line, "the row has more cells than the others, and %s,%s could be one number; write a decimal point", row.Cells[i-1], row.Cells[i])
			}
		}
	}
	return nil
}
