package group

import (
	"slices"

	"audiorecon/internal/results"
)

// determines reports whether rows that agree in by also agree in f.
func (v View) determines(by, f *Factor) bool {
	seen := map[int]int{}
	for _, row := range v.Rows {
		code := f.Code(row)
		if code == Unset {
			continue
		}
		if earlier, ok := seen[by.Code(row)]; ok && earlier != code {
			return false
		}
		seen[by.Code(row)] = code
	}
	return true
}

// Independent drops each factor whose levels correspond one to one with those of an earlier factor.
func (v View) Independent(factors []*Factor) (kept []*Factor) {
	for _, f := range factors {
		affected := v.AffectedBy(f.Setting)
		equivalent := func(earlier *Factor) bool {
			return v.determines(earlier.Setting, f.Setting) && affected.determines(f.Setting, earlier.Setting)
		}
		if !slices.ContainsFunc(kept, equivalent) {
			kept = append(kept, f)
		}
	}
	return kept
}

// Varied lists the Independent parameters that vary in v, apart from the replicate and the given ones.
func (v View) Varied(except ...*Factor) (factors []*Factor) {
	for _, f := range v.Data.Factors {
		if f != v.Data.Replicate && !slices.Contains(except, f) && v.Varies(f.Setting) {
			factors = append(factors, f)
		}
	}
	return v.Independent(factors)
}

// DefaultAxes lists the factors that a figure or table needs to tell the settings of v apart.
// The method and the study come first, and replace the parameters that are constant within each
// of them. The shared bit depth comes last, and replaces two depths that are always equal.
func (v View) DefaultAxes() []*Factor {
	d := v.Data
	var first, last, replaced []*Factor
	if v.Varies(d.Bits) && !slices.Contains(v.Levels(d.Bits), UnequalDepths) {
		last = append(last, d.Bits)
		replaced = append(replaced, d.Quantity(results.TimeBitDepth), d.Quantity(results.TFBitDepth))
	}
	for _, f := range []*Factor{d.Method, d.Study} {
		if v.Varies(f) && (first == nil || !v.determines(first[0], f)) {
			first = append(first, f)
		}
	}
	if first != nil {
		methods := v.Split(first...)
		for _, f := range d.Factors {
			if !slices.ContainsFunc(methods, func(g Group) bool { return g.Varies(f.Setting) }) {
				replaced = append(replaced, f)
			}
		}
	}
	return slices.Concat(first, v.Varied(replaced...), last)
}
