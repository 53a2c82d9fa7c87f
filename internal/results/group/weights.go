package group

import "slices"

// A partialFactor is a varied parameter that affects only some rows. Any other
// row was solved once, but stands for a case at each of the parameter's values.
type partialFactor struct {
	*Factor
	determinedBy []*Factor // as the table's grid states
}

func (d *Data) findPartialFactors() {
	for _, f := range d.Factors {
		if len(f.Setting.Levels) > 1 && slices.Contains(f.Setting.codes, Unset) {
			d.partial = append(d.partial, partialFactor{f, d.FactorsNamed(d.Grid.Sweep(f.Computed.Name).DeterminedBy...)})
		}
	}
}

// averagedPartialFactors lists those that a mean of v averages over, at one level of fixed.
func (v View) averagedPartialFactors(fixed *Factor) (averaged []partialFactor) {
	for _, p := range v.Data.partial {
		if p.Setting != fixed.Setting && v.Varies(p.Setting) {
			averaged = append(averaged, p)
		}
	}
	return averaged
}

// repeats reports whether a row stands for a case at each value of p. It does
// not if p affects it, or if p is determined by a parameter that has a value in
// the row or that is among those already counted.
func (p partialFactor) repeats(row int, counted []partialFactor) bool {
	if p.Setting.Code(row) != Unset {
		return false
	}
	for _, other := range p.determinedBy {
		isCounted := slices.ContainsFunc(counted, func(c partialFactor) bool { return c.Factor == other })
		if other.Setting.Code(row) != Unset || isCounted {
			return false
		}
	}
	return true
}

// weights returns how many grid points each row of v stands for, at one level of fixed.
// It depends on v, because a filter or a cell may keep only some values of a parameter.
func (v View) weights(fixed *Factor) func(row int) float64 {
	averaged := v.averagedPartialFactors(fixed)
	levelCounts := make([]float64, len(averaged))
	for i, p := range averaged {
		levelCounts[i] = float64(len(v.Levels(p.Setting)))
	}
	return func(row int) float64 {
		weight := 1.0
		for i, p := range averaged {
			if p.repeats(row, averaged[:i]) {
				weight *= levelCounts[i]
			}
		}
		return weight
	}
}

// WeightingFactors lists the parameters, except the replicate, for whose values some row of v counts several times.
func (v View) WeightingFactors() (factors []*Factor) {
	averaged := v.averagedPartialFactors(v.Data.Signal)
	for i, p := range averaged {
		if p.Factor != v.Data.Replicate && slices.ContainsFunc(v.Rows, func(row int) bool { return p.repeats(row, averaged[:i]) }) {
			factors = append(factors, p.Factor)
		}
	}
	return factors
}
