// Package words puts columns, values and numbers into words for readers.
package words

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"audiorecon/internal/english"
	"audiorecon/internal/results"
	"audiorecon/internal/results/group"
	"audiorecon/plots/internal/markup"
)

func unit(c results.Column) string {
	if c.Share {
		return "%"
	}
	return c.Unit
}

// Axis is a column's label with its unit.
func Axis(c results.Column) string {
	if unit(c) == "" {
		return c.Title()
	}
	return c.Title() + " (" + unit(c) + ")"
}

// Kilobits is the unit in which axes show a column that holds bit/s.
const Kilobits = "kbit/s"

// Shown is the number that stands for x on an axis.
func Shown(c results.Column, x float64) float64 {
	if c.Share {
		return results.Round(100 * x)
	}
	if c.Unit == Kilobits {
		return results.Round(x / 1000)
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
func Value(c results.Column, v results.Value) string {
	own, renamed := results.UserLabel(c, v)
	x := Shown(c, v.Number)
	switch {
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

// Number prints a number that has no unit.
func Number(x float64) string { return Value(results.Column{}, results.Number(x)) }

// Quantity prints v with its unit.
func Quantity(c results.Column, v results.Value) string {
	_, renamed := results.UserLabel(c, v)
	switch {
	case renamed || !v.Set || v.Word != "":
		return Value(c, v)
	case c.Quantity == results.BitDepth:
		return english.Count(int(v.Number), "bit")
	case unit(c) == "":
		return Value(c, v)
	}
	return Value(c, v) + " " + unit(c)
}

// Group names a combination of values, as in "p_{T} = 10 %, model: analysis".
func Group(factors []*group.Factor, values []results.Value) string {
	var parts []string
	for i, v := range values {
		c := factors[i].Column
		_, renamed := results.UserLabel(c, v)
		switch {
		case !v.Set:
		case needsNoHeading(c) || renamed:
			parts = append(parts, Quantity(c, v))
		case v.Word != "":
			parts = append(parts, c.Title()+": "+Quantity(c, v))
		case c.Quantity == results.BitDepth:
			parts = append(parts, Quantity(c, v))
		default:
			parts = append(parts, c.Title()+" = "+Quantity(c, v))
		}
	}
	return strings.Join(parts, ", ")
}

// needsNoHeading reports whether a column's values explain themselves.
func needsNoHeading(c results.Column) bool {
	return c.Role == results.Signal || c.IsMethodOrStudy()
}

// UnderHeading names groups by their values alone, under a heading that names the columns once.
func UnderHeading(factors []*group.Factor, groups []group.Group, separator string) (heading string, entries []string) {
	var columns []string
	cells := make([][]string, len(groups))
	needsHeading := false
	for j, factor := range factors {
		c := factor.Column
		if !slices.ContainsFunc(groups, func(g group.Group) bool { return g.Values[j].Set }) {
			continue
		}
		if !slices.ContainsFunc(groups, func(g group.Group) bool { return numeric(c, g.Values[j]) }) {
			c.Unit = ""
			c.Share = false
		}
		columns = append(columns, Axis(c))
		needsHeading = needsHeading || !needsNoHeading(c)
		for i, g := range groups {
			cells[i] = append(cells[i], Value(factor.Column, g.Values[j]))
		}
	}
	for _, values := range cells {
		for len(values) > 1 && values[len(values)-1] == Absent {
			values = values[:len(values)-1]
		}
		entries = append(entries, strings.Join(values, separator))
	}
	if needsHeading {
		heading = strings.Join(columns, ", ")
	}
	return heading, entries
}

// numeric reports whether Value prints a number.
func numeric(c results.Column, v results.Value) bool {
	_, renamed := results.UserLabel(c, v)
	return v.Set && v.Word == "" && !renamed
}

// Absent stands for a missing value.
const Absent = "–"

// Labels lists the labels of some columns.
func Labels(factors []*group.Factor) string {
	labels := make([]string, len(factors))
	for i, factor := range factors {
		labels[i] = factor.Title()
	}
	return strings.Join(labels, ", ")
}
