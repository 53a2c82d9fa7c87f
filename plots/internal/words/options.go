package words

import (
	"strings"

	"audiorecon/internal/results"
	"audiorecon/internal/results/allocation"
	"audiorecon/internal/results/group"
)

// Spending says how an option spends its bits, as in "T 90 % × 8 + TF 10 % × 4". o may be nil.
func Spending(o *allocation.Option) string {
	if o == nil {
		return Absent
	}
	var parts []string
	add := func(domain string, fraction, depth results.Value) {
		if fraction.Number > 0 {
			parts = append(parts, domain+" "+Quantity(results.Column{Share: true}, fraction)+" × "+Value(results.Column{}, depth))
		}
	}
	add("T", o.Value(results.TimeFraction), o.Value(results.TimeBitDepth))
	add("TF", o.Value(results.TFFraction), o.Value(results.TFBitDepth))
	text := strings.Join(parts, " + ")
	if o.Domain == allocation.Direct {
		text += ", direct"
	}
	return text
}

// OtherParameters names an option's values of some factors, except for direct
// synthesis, which Spending names. o may be nil.
func OtherParameters(o *allocation.Option, factors []*group.Factor) string {
	if o == nil {
		return ""
	}
	row := o.Rows[0]
	values := make([]results.Value, len(factors))
	for i, f := range factors {
		if !allocation.IsDirect(f, row) {
			values[i] = f.At(row)
		}
	}
	return Group(factors, values)
}
