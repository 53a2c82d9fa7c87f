package cases

import "slices"

// Independent drops the dims that another of them determines.
func (v View) Independent(dims []*Dim) (kept []*Dim) {
	for _, dim := range dims {
		applying := v.Applying(dim.Given)
		follows := func(by *Dim) bool {
			return v.Determines(by.Given, dim.Given) && applying.Determines(dim.Given, by.Given)
		}
		if !slices.ContainsFunc(kept, follows) {
			kept = append(kept, dim)
		}
	}
	return kept
}

// Varied lists the parameters that vary in v, but for the seed and those named.
func (v View) Varied(except ...string) (dims []*Dim) {
	for _, dim := range v.Data.Dims {
		if dim != v.Data.Seed && !slices.Contains(except, dim.Computed.Name) && v.Varies(dim.Given) {
			dims = append(dims, dim)
		}
	}
	return v.Independent(dims)
}

// Ablated lists what varies in v, with bits for depths that are always equal.
// The method and the study come first, and stand for the parameters that they alone decide.
func (v View) Ablated() []*Dim {
	var first, last []*Dim
	var except []string
	if bits := v.Data.Bits; v.Varies(bits) && !slices.Contains(v.Levels(bits), Word("unequal")) {
		last, except = append(last, bits), append(except, "bT", "bTF")
	}
	for _, rival := range []*Dim{v.Data.Method, v.Data.Study} {
		if v.Varies(rival) && (first == nil || !v.Determines(first[0], rival)) {
			first = append(first, rival)
		}
	}
	if first != nil {
		rivals := v.Split(first...)
		for _, dim := range v.Data.Dims {
			if !slices.ContainsFunc(rivals, func(g Group) bool { return g.Varies(dim.Given) }) {
				except = append(except, dim.Computed.Name)
			}
		}
	}
	return slices.Concat(first, v.Varied(except...), last)
}
