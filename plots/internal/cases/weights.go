package cases

import "slices"

// A wildcard is a varied parameter that has no effect on some rows. Such a row
// was solved once, but stands for a case at each of the parameter's values.
type wildcard struct {
	*Dim
	// tiedTo lists the parameters that it moves with, as bTF does with bT under bits.
	tiedTo []*Dim
}

func (d *Data) findWildcards() {
	for _, dim := range d.Dims {
		w := wildcard{Dim: dim.Given}
		if len(w.Levels) < 2 || !slices.Contains(w.codes, Unset) {
			continue
		}
		applying := d.All().Applying(w.Dim)
		for _, other := range d.Dims {
			if by := other.Given; by != w.Dim && len(by.Levels) > 1 {
				if both := applying.Applying(by); both.Varies(w.Dim) && both.Determines(by, w.Dim) {
					w.tiedTo = append(w.tiedTo, by)
				}
			}
		}
		d.wildcards = append(d.wildcards, w)
	}
}

// weights returns how many cases of the full grid each row of v stands for,
// at one level of dim.
func (v View) weights(dim *Dim) func(row int) float64 {
	var pooled []wildcard
	var sizes []float64
	for _, w := range v.Data.wildcards {
		if w.Dim != dim.Given && v.Varies(w.Dim) {
			pooled, sizes = append(pooled, w), append(sizes, float64(len(v.Levels(w.Dim))))
		}
	}
	return func(row int) float64 {
		weight := 1.0
		for i, w := range pooled {
			settled := func(by *Dim) bool {
				return by.Code(row) != Unset || slices.ContainsFunc(pooled[:i], func(earlier wildcard) bool { return earlier.Dim == by })
			}
			if w.Code(row) == Unset && !slices.ContainsFunc(w.tiedTo, settled) {
				weight *= sizes[i]
			}
		}
		return weight
	}
}
