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

// pooled lists the wildcards that v averages over at one level of dim.
func (v View) pooled(dim *Dim) (pooled []wildcard) {
	for _, w := range v.Data.wildcards {
		if w.Dim != dim.Given && v.Varies(w.Dim) {
			pooled = append(pooled, w)
		}
	}
	return pooled
}

// multiplies reports whether a row stands for a case at each value of the last of the pooled wildcards.
func multiplies(pooled []wildcard, row int) bool {
	w, before := pooled[len(pooled)-1], pooled[:len(pooled)-1]
	return w.Code(row) == Unset && !slices.ContainsFunc(w.tiedTo, func(by *Dim) bool {
		return by.Code(row) != Unset || slices.ContainsFunc(before, func(earlier wildcard) bool { return earlier.Dim == by })
	})
}

// weights returns how many cases of the full grid each row of v stands for,
// at one level of dim.
func (v View) weights(dim *Dim) func(row int) float64 {
	pooled := v.pooled(dim)
	sizes := make([]float64, len(pooled))
	for i, w := range pooled {
		sizes[i] = float64(len(v.Levels(w.Dim)))
	}
	return func(row int) float64 {
		weight := 1.0
		for i := range pooled {
			if multiplies(pooled[:i+1], row) {
				weight *= sizes[i]
			}
		}
		return weight
	}
}

// Weighing lists the parameters, but for the seed, for whose values some row of v counts several times.
func (v View) Weighing() (dims []*Dim) {
	pooled := v.pooled(v.Data.Signal)
	for i, w := range pooled {
		dim := v.Data.Dims[slices.IndexFunc(v.Data.Dims, func(d *Dim) bool { return d.Given == w.Dim })]
		if dim != v.Data.Seed && slices.ContainsFunc(v.Rows, func(row int) bool { return multiplies(pooled[:i+1], row) }) {
			dims = append(dims, dim)
		}
	}
	return dims
}
