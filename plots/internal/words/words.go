// Package words puts columns, values and numbers into words for readers.
package words

import (
	"cmp"
	"fmt"
	"math"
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
	switch x := Shown(c, v.Number); {
	case !v.Set:
		return "–"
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
	switch {
	case !v.Set || v.Word != "":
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
		switch c := dims[i].Column; {
		case !v.Set:
		case c.Name == "signal" || c.Name == "method":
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
