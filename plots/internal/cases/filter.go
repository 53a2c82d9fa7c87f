package cases

// Names lists columns.
type Names []string

// Filter gives the allowed values of some columns.
type Filter map[string][]Value

// Baseline gives the value of some columns in the cases that others are set against.
type Baseline map[string]Value

// Filtered returns the rows that pass a filter.
func (v View) Filtered(filter Filter) View {
	for name, values := range filter {
		v = v.Allow(v.Data.Dim(name), values)
	}
	return v
}

// NamesOf lists the names of some dims.
func NamesOf(dims []*Dim) Names {
	names := make(Names, len(dims))
	for i, dim := range dims {
		names[i] = dim.Name
	}
	return names
}
