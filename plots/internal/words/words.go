// Package words puts columns, values and numbers into words for readers.
package words

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"audiorecon/plots/internal/cases"
	"audiorecon/plots/internal/markup"
)

// Label is what a column is called.
func Label(c cases.Column) string { return cmp.Or(c.Label, c.Name) }

func unit(c cases.Column) string {
	if c.Share {
		return "%"
	}
	return c.Unit
}

// Axis is a column's label with its unit.
func Axis(c cases.Column) string {
	if unit(c) == "" {
		return Label(c)
	}
	return Label(c) + " (" + unit(c) + ")"
}

// Kilobits is the unit in which axes show a column that holds bit/s.
const Kilobits = "kbit/s"

// Shown is the number that stands for x on an axis.
func Shown(c cases.Column, x float64) float64 {
	if c.Share {
		return cases.Round(100 * x)
	} else if c.Unit == Kilobits {
		return cases.Round(x / 1000)
	}
	return x
}

var typographic = strings.NewReplacer("+Inf", "∞", "Inf", "∞", "NaN", "undefined", "e-", "e−", "-", "−")

// Fixed prints x with the given number of decimals.
func Fixed(x float64, digits int) string {
	s := strconv.FormatFloat(x, 'f', digits, 64)
	if strings.Trim(s, "-0.") == "" {
		s = strings.TrimPrefix(s, "-")
	}
	return typographic.Replace(s)
}

// Value prints v without its unit.
func Value(c cases.Column, v cases.Value) string {
	own, renamed := cases.Renamed(c, v)
	switch x := Shown(c, v.Number); {
	case renamed:
		return own
	case !v.Set:
		return Absent
	case v.Word != "":
		return markup.Literal(v.Word)
	case x == math.Trunc(x) && math.Abs(x) < 1e18:
		return Fixed(x, 0)
	default:
		return typographic.Replace(strconv.FormatFloat(x, 'g', 7, 64))
	}
}

// Quantity prints v with its unit.
func Quantity(c cases.Column, v cases.Value) string {
	switch _, renamed := cases.Renamed(c, v); {
	case renamed || !v.Set || v.Word != "":
		return Value(c, v)
	case c.Name == "bits":
		return Plural(int(v.Number), "bit")
	case unit(c) == "":
		return Value(c, v)
	}
	return Value(c, v) + " " + unit(c)
}

// Group names a combination of values, as in "p_{T} = 10 %, model: analysis".
func Group(dims []*cases.Dim, values []cases.Value) string {
	var parts []string
	for i, v := range values {
		c := dims[i].Column
		switch _, renamed := cases.Renamed(c, v); {
		case !v.Set:
		case selfNaming(c) || renamed:
			parts = append(parts, Quantity(c, v))
		case v.Word != "":
			parts = append(parts, Label(c)+": "+Quantity(c, v))
		case c.Name == "bits":
			parts = append(parts, Quantity(c, v))
		default:
			parts = append(parts, Label(c)+" = "+Quantity(c, v))
		}
	}
	return strings.Join(parts, ", ")
}

// selfNaming reports whether a column's values need no heading.
func selfNaming(c cases.Column) bool {
	return c.Name == "signal" || c.Name == "method" || c.Name == "study"
}

// Headed names groups by their values alone, under a heading that names the columns once.
func Headed(dims []*cases.Dim, groups []cases.Group, separator string) (heading string, entries []string) {
	var columns []string
	cells, needed := make([][]string, len(groups)), false
	for j, dim := range dims {
		c := dim.Column
		if !slices.ContainsFunc(groups, func(g cases.Group) bool { return g.Values[j].Set }) {
			continue
		}
		if !slices.ContainsFunc(groups, func(g cases.Group) bool { return numeric(c, g.Values[j]) }) {
			c.Unit, c.Share = "", false
		}
		columns, needed = append(columns, Axis(c)), needed || !selfNaming(c)
		for i, g := range groups {
			cells[i] = append(cells[i], Value(dim.Column, g.Values[j]))
		}
	}
	for _, values := range cells {
		for len(values) > 1 && values[len(values)-1] == Absent {
			values = values[:len(values)-1]
		}
		entries = append(entries, strings.Join(values, separator))
	}
	if needed {
		heading = strings.Join(columns, ", ")
	}
	return heading, entries
}

// numeric reports whether Value prints a number.
func numeric(c cases.Column, v cases.Value) bool {
	_, renamed := cases.Renamed(c, v)
	return v.Set && v.Word == "" && !renamed
}

// Absent stands for a value that there is not.
const Absent = "–"

// Dims lists the labels of some columns.
func Dims(dims []*cases.Dim) string {
	labels := make([]string, len(dims))
	for i, dim := range dims {
		labels[i] = Label(dim.Column)
	}
	return strings.Join(labels, ", ")
}

// Plural counts a noun, as in "2 bits".
func Plural(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}

// Listed names a few values, as in "0, 30 and 300".
func Listed(values []cases.Value) string {
	const most = 12
	var words []string
	for _, v := range values[:min(len(values), most)] {
		words = append(words, v.String())
	}
	if len(values) > most {
		words = append(words, fmt.Sprint(len(values)-most, " more"))
	}
	if last := len(words) - 1; last > 0 {
		return strings.Join(words[:last], ", ") + " and " + words[last]
	}
	return strings.Join(words, "")
}
