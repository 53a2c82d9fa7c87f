// Package group filters, groups and averages the rows of a table of results.
//
// A parameter that has no effect on a case is unset in its row. Such a row
// passes every filter on that parameter and belongs to each of its groups. In a
// mean over the parameter, the row counts once for each value.
package group

import (
	"encoding/binary"
	"errors"
	"maps"
	"math"
	"slices"
	"sync"

	"audiorecon/internal/results"
)

// Data is a table that is indexed for grouping. It is safe for concurrent use.
type Data struct {
	*results.Table
	Factors          []*Factor // parallel to Parameters
	SignalAttributes []*Factor // parallel to Attributes
	Signal, Bits     *Factor
	// These are nil in a table without a column of that role.
	Replicate, Method, Study *Factor
	// Unit is the factor over which intervals and paired tests are taken: the signal, or the listener in a table ByListener.
	Unit *Factor

	naming     results.Naming
	orders     map[string][]results.Value
	partial    []partialFactor
	setting    []int32 // numbers each row's parameters, apart from the replicate
	settings   int
	byListener func() *Data // indexes the ratings, once
}

// UnequalDepths is the value of Data.Bits in a row whose domains have different bit depths.
var UnequalDepths = results.Word("unequal")

// Index prepares t for grouping, with the user's labels and order.
func Index(t *results.Table, naming results.Naming) (*Data, error) {
	if err := t.Validate(); err != nil {
		return nil, err
	}
	if t.Grid == nil {
		return nil, errors.New("the table of results has no grid")
	}
	d := &Data{Table: t, naming: naming, orders: orders(t)}
	for j := range t.Parameters {
		d.Factors = append(d.Factors, d.indexParameter(j))
	}
	for _, f := range d.Factors {
		if name := t.Grid.Sweep(f.Computed.Name).ShownAs; name != "" {
			f.showAs(d.Factor(name))
		}
	}
	d.Signal = d.Derive(results.SignalColumn(), func(row int) results.Value {
		return results.Value{Word: t.Rows[row].Signal, Set: true}
	})
	for j, c := range t.Attributes {
		attribute := d.Derive(c, func(row int) results.Value { return t.Rows[row].Attributes[j] })
		d.SignalAttributes = append(d.SignalAttributes, attribute.DerivedFrom(d.Signal))
	}
	d.Replicate = d.withRole(results.Replicate)
	d.byListener = sync.OnceValue(d.indexRatings)
	d.Unit = d.Signal
	if t.ByListener {
		d.Unit = d.Replicate
	}
	d.Method = d.withRole(results.Method)
	d.Study = d.withRole(results.Study)
	d.Bits = d.indexBits()
	d.numberSettings()
	d.findPartialFactors()
	return d, nil
}

// orders returns the table's orders, and those of the signals and of the shared bit depth.
func orders(t *results.Table) map[string][]results.Value {
	var signals []results.Value
	seen := map[string]bool{}
	for i := range t.Rows {
		if name := t.Rows[i].Signal; !seen[name] {
			seen[name] = true
			signals = append(signals, results.Word(name))
		}
	}
	all := map[string][]results.Value{results.SignalColumn().Name: signals}
	byQuantity := map[results.Quantity][]results.Value{}
	for _, c := range t.Parameters {
		byQuantity[c.Quantity] = t.Order[c.Name]
	}
	if depths := byQuantity[results.TimeBitDepth]; slices.Equal(depths, byQuantity[results.TFBitDepth]) {
		all[results.BitsColumn().Name] = depths
	}
	maps.Copy(all, t.Order)
	return all
}

func (d *Data) indexBits() *Factor {
	timeDepth := d.Quantity(results.TimeBitDepth)
	tfDepth := d.Quantity(results.TFBitDepth)
	return d.Derive(results.BitsColumn(), func(row int) results.Value {
		inTime, inTF := timeDepth.At(row), tfDepth.At(row)
		switch {
		case !inTime.Set:
			return inTF
		case !inTF.Set || inTime == inTF:
			return inTime
		}
		return UnequalDepths
	}).DerivedFrom(timeDepth, tfDepth)
}

func (d *Data) numberSettings() {
	d.setting = make([]int32, len(d.Rows))
	numbers := map[string]int32{}
	var key []byte
	for row := range d.Rows {
		key = key[:0]
		for _, f := range d.Factors {
			if f != d.Replicate {
				key = binary.AppendVarint(key, int64(f.Setting.Code(row)))
			}
		}
		number, ok := numbers[string(key)]
		if !ok {
			number = int32(len(numbers))
			numbers[string(key)] = number
		}
		d.setting[row] = number
	}
	d.settings = len(numbers)
}

// Ignoring returns the same rows, as if some parameters had no effect on any of them.
func (d *Data) Ignoring(parameters []*Factor) *Data {
	reduced := *d
	reduced.Factors = slices.Clone(d.Factors)
	for j, f := range d.Factors {
		if slices.Contains(parameters, f) {
			reduced.Factors[j] = d.Derive(d.Parameters[j], func(int) results.Value { return results.Value{} })
		}
	}
	reduced.partial = nil
	reduced.numberSettings()
	reduced.findPartialFactors()
	return &reduced
}

// Groupings lists the signal, the shared bit depth, every parameter and every attribute.
func (d *Data) Groupings() []*Factor {
	return slices.Concat([]*Factor{d.Signal, d.Bits}, d.Factors, d.SignalAttributes)
}

// Factor returns the named one of the Groupings, or nil.
func (d *Data) Factor(name string) *Factor {
	if j := results.Position(d.Parameters, name); j >= 0 {
		return d.Factors[j]
	}
	j := results.Position(d.Attributes, name)
	if j >= 0 {
		return d.SignalAttributes[j]
	}
	switch name {
	case results.SignalColumn().Name:
		return d.Signal
	case results.BitsColumn().Name:
		return d.Bits
	}
	return nil
}

// FactorsNamed returns the Factor of each name.
func (d *Data) FactorsNamed(names ...string) []*Factor {
	factors := make([]*Factor, len(names))
	for i, name := range names {
		factors[i] = d.Factor(name)
	}
	return factors
}

// Quantity returns the parameter that is marked as q, or nil.
func (d *Data) Quantity(q results.Quantity) *Factor {
	return d.firstFactor(func(c results.Column) bool { return c.Quantity == q })
}

func (d *Data) withRole(role results.Role) *Factor {
	return d.firstFactor(func(c results.Column) bool { return c.Role == role })
}

func (d *Data) firstFactor(matches func(results.Column) bool) *Factor {
	if j := slices.IndexFunc(d.Parameters, matches); j >= 0 {
		return d.Factors[j]
	}
	return nil
}

// Labeled returns a column with the user's labels for it and for its values.
func (d *Data) Labeled(c results.Column) results.Column { return d.naming.Labeled(c) }

// HasKey reports whether a key of a Naming matches one of the table's columns or values.
func (d *Data) HasKey(key string) bool {
	if d.Factor(key) != nil || key == results.ListenerColumn().Name && d.RatedMeasure() != "" || results.Position(d.Measures, key) >= 0 {
		return true
	}
	return slices.ContainsFunc(d.Groupings(), func(f *Factor) bool {
		return slices.ContainsFunc(f.Levels, func(v results.Value) bool { return results.KeyMatches(key, f.Column, v) })
	})
}

// Metric is a numeric column.
type Metric struct {
	results.Column
	At func(row int) float64 // NaN in a row without a value
}

// Metric returns a measure by name. One that the table lacks is NaN everywhere.
func (d *Data) Metric(name string) Metric {
	j := results.Position(d.Measures, name)
	if j < 0 {
		return Metric{d.Labeled(results.Column{Name: name}), func(int) float64 { return math.NaN() }}
	}
	return Metric{d.Labeled(d.Measures[j]), func(row int) float64 { return d.Rows[row].Measures[j].Float() }}
}

// HasValues reports whether some case has the named measure.
func (d *Data) HasValues(name string) bool { return len(d.All().Having(d.Metric(name)).Rows) > 0 }

// DefaultMetrics lists the measures that are drawn by default and that some case has.
func (d *Data) DefaultMetrics() []string {
	return d.MeasureNames(func(c results.Column) bool { return c.DrawnByDefault && d.HasValues(c.Name) })
}
