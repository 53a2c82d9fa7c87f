package plots

import (
	"cmp"
	"fmt"
	"math"
	"strconv"
	"strings"

	"audiorecon/plots/internal/markup"
	"audiorecon/plots/internal/study"
)

// shortfall says how much of an incomplete study there is, or is empty.
func shortfall(t *Table) string {
	stored := 0
	for i := range t.Rows {
		if !t.Rows[i].Repeat {
			stored++
		}
	}
	if t.Planned <= stored {
		return ""
	}
	return fmt.Sprintf("%d of %d cases", stored, t.Planned)
}

func label(c Column) string { return cmp.Or(c.Label, c.Name) }

func unit(c Column) string {
	if c.Share {
		return "%"
	}
	return c.Unit
}

// axisLabel is a column's label with its unit.
func axisLabel(c Column) string {
	if unit(c) == "" {
		return label(c)
	}
	return label(c) + " (" + unit(c) + ")"
}

// kilobits is the unit in which axes show a column that holds bit/s.
const kilobits = "kbit/s"

// shown is the number that stands for x on an axis.
func shown(c Column, x float64) float64 {
	if c.Share {
		return study.Round(100 * x)
	} else if c.Unit == kilobits {
		return study.Round(x / 1000)
	}
	return x
}

var typographic = strings.NewReplacer("+Inf", "∞", "Inf", "∞", "NaN", "undefined", "e-", "e−", "-", "−")

// fixed prints x with the given number of decimals.
func fixed(x float64, digits int) string {
	s := strconv.FormatFloat(x, 'f', digits, 64)
	if strings.Trim(s, "-0.") == "" {
		s = strings.TrimPrefix(s, "-")
	}
	return typographic.Replace(s)
}

// valueLabel prints v without its unit.
func valueLabel(c Column, v Value) string {
	switch x := shown(c, v.Number); {
	case !v.Set:
		return "–"
	case v.Word != "":
		return markup.Literal(v.Word)
	case x == math.Trunc(x) && math.Abs(x) < 1e18:
		return fixed(x, 0)
	default:
		return typographic.Replace(strconv.FormatFloat(x, 'g', 7, 64))
	}
}

// quantity prints v with its unit.
func quantity(c Column, v Value) string {
	switch {
	case !v.Set || v.Word != "":
		return valueLabel(c, v)
	case c.Name == "bits":
		return plural(int(v.Number), "bit")
	case unit(c) == "":
		return valueLabel(c, v)
	}
	return valueLabel(c, v) + " " + unit(c)
}

// groupLabel names a combination of values, as in "p_{T} = 10 %, model: analysis".
func groupLabel(dims []*study.Dim, values []Value) string {
	var parts []string
	for i, v := range values {
		switch c := dims[i].Column; {
		case !v.Set:
		case c.Name == "signal" || c.Name == "method":
			parts = append(parts, quantity(c, v))
		case v.Word != "":
			parts = append(parts, label(c)+": "+quantity(c, v))
		case c.Name == "bits":
			parts = append(parts, quantity(c, v))
		default:
			parts = append(parts, label(c)+" = "+quantity(c, v))
		}
	}
	return strings.Join(parts, ", ")
}

func dimLabels(dims []*study.Dim) string {
	labels := make([]string, len(dims))
	for i, dim := range dims {
		labels[i] = label(dim.Column)
	}
	return strings.Join(labels, ", ")
}

func dimNames(dims []*study.Dim) Names {
	names := make(Names, len(dims))
	for i, dim := range dims {
		names[i] = dim.Name
	}
	return names
}

func plural(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}
