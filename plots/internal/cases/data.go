package cases

import (
	"encoding/binary"
	"fmt"
	"maps"
	"math"
	"slices"
	"strconv"
)

// Data is a Table indexed for grouping. It is safe for concurrent use.
type Data struct {
	*Table
	Dims               []*Dim // parallel to Parameters
	Signal, Seed, Bits *Dim
	Method, Study      *Dim // nil in a table without that column
	naming             Naming
	orders             map[string][]Value
	wildcards          []wildcard
	setting            []int32 // each row's parameters but the seed, numbered by first appearance
	settings           int
}

// The columns that every table has besides its own.
var (
	signalColumn = Column{Name: "signal", Label: "signal"}
	bitsColumn   = Column{Name: "bits", Label: "bit depth"}
)

// Index prepares t for grouping.
func Index(t *Table, n Naming) (*Data, error) {
	for i, r := range t.Rows {
		if len(r.Parameters) != len(t.Parameters) || len(r.Measures) != len(t.Measures) || r.Asked != nil && len(r.Asked) != len(r.Parameters) {
			return nil, fmt.Errorf("row %d has %d parameters and %d measures, but the table has %d and %d",
				i+1, len(r.Parameters), len(r.Measures), len(t.Parameters), len(t.Measures))
		}
	}
	d := &Data{Table: t, naming: n, orders: orders(t)}
	for j := range t.Parameters {
		d.Dims = append(d.Dims, d.parameter(j))
	}
	for _, dim := range d.Dims {
		if source := d.Dim(dim.Computed.Follows); source != nil && source != source.Computed {
			source.standIn(dim)
		}
	}
	d.Signal = d.Derive(signalColumn, func(row int) Value { return Word(t.Rows[row].Signal) })
	d.Seed, d.Method, d.Study = d.Dim("seed"), d.Dim("method"), d.Dim("study")
	bT, bTF := d.Dim("bT"), d.Dim("bTF")
	d.Bits = d.Derive(bitsColumn, func(row int) Value {
		switch a, b := bT.At(row), bTF.At(row); {
		case !a.Set:
			return b
		case !b.Set || a == b:
			return a
		}
		return Word("unequal")
	}).MadeFrom("bT", "bTF")
	d.numberSettings()
	d.findWildcards()
	return d, nil
}

// orders adds to the table's those of the columns that every table has.
func orders(t *Table) map[string][]Value {
	all, seen := map[string][]Value{}, map[string]bool{}
	for i := range t.Rows {
		if name := t.Rows[i].Signal; !seen[name] {
			seen[name], all[signalColumn.Name] = true, append(all[signalColumn.Name], Word(name))
		}
	}
	if slices.Equal(t.Order["bT"], t.Order["bTF"]) {
		all[bitsColumn.Name] = t.Order["bT"]
	}
	maps.Copy(all, t.Order)
	return all
}

func (d *Data) numberSettings() {
	d.setting = make([]int32, len(d.Rows))
	ids := map[string]int32{}
	var key []byte
	for row := range d.Rows {
		key = key[:0]
		for _, dim := range d.Dims {
			if dim != d.Seed {
				key = binary.AppendVarint(key, int64(dim.Given.Code(row)))
			}
		}
		id, ok := ids[string(key)]
		if !ok {
			id = int32(len(ids))
			ids[string(key)] = id
		}
		d.setting[row] = id
	}
	d.settings = len(ids)
}

// Dim returns a parameter, "signal" or "bits" by name, or nil.
func (d *Data) Dim(name string) *Dim {
	for _, dim := range d.Dims {
		if dim.Computed.Name == name {
			return dim
		}
	}
	switch name {
	case signalColumn.Name:
		return d.Signal
	case bitsColumn.Name:
		return d.Bits
	}
	return nil
}

// Named returns the Dim of each name.
func (d *Data) Named(names ...string) []*Dim {
	dims := make([]*Dim, len(names))
	for i, name := range names {
		dims[i] = d.Dim(name)
	}
	return dims
}

// Metric is a numeric column.
type Metric struct {
	Column
	At func(row int) float64 // NaN where not applicable
}

// Metric returns a measure by name. One that the table lacks is NaN everywhere.
func (d *Data) Metric(name string) Metric {
	j := slices.IndexFunc(d.Measures, func(c Column) bool { return c.Name == name })
	if j < 0 {
		return Metric{d.Styled(Column{Name: name}), func(int) float64 { return math.NaN() }}
	}
	return Metric{d.Styled(d.Measures[j]), func(row int) float64 { return d.Rows[row].Measures[j].Float() }}
}

// RateDim turns a bit rate into a Dim. A row of v gets the mean rate of its
// setting, so that signals of different sample rates stay together unless one of apart parts them.
func (v View) RateDim(m Metric, apart ...*Dim) *Dim {
	rates := make([]Value, len(v.Data.Rows))
	for _, g := range v.Split(apart...) {
		for _, s := range g.Settings() {
			rate := Number(Round(s.Mean(m.At)))
			for _, row := range s.Rows {
				rates[row] = rate
			}
		}
	}
	return v.Data.Derive(m.Column, func(row int) Value { return rates[row] }).
		MadeFrom("pT", "bT", "pTF", "bTF", "bits", "transform", "hop", "channels")
}

// Rival reports whether a column's values are contenders, which have settings of their own and need no heading.
func (d *Data) Rival(dim *Dim) bool { return dim != nil && (dim == d.Method || dim == d.Study) }

// Round drops the noise of floating-point sums, so that equal rates compare equal.
func Round(x float64) float64 {
	rounded, err := strconv.ParseFloat(strconv.FormatFloat(x, 'g', 10, 64), 64)
	if err != nil {
		return x
	}
	return rounded
}
