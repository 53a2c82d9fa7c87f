package results

import (
	"fmt"
	"slices"
)

// Table holds the results of a study.
type Table struct {
	Name string `json:"name,omitempty"`
	// Parameters has every column that is not a measure, except for the signal's name and Attributes.
	Parameters []Column `json:"parameters,omitempty"`
	Measures   []Column `json:"measures,omitempty"`
	// Attributes are the properties of signals, such as signal.speaker. Their Role is SignalAttribute.
	Attributes []Column `json:"attributes,omitempty"`
	Rows       []Row    `json:"rows,omitempty"`
	// Planned counts the cases of the study. It exceeds Stored while cases are missing.
	Planned int `json:"planned,omitempty"`
	// Order lists, by a parameter's name, the values that come first, in this order.
	Order map[string][]Value `json:"order,omitempty"`
	// Grid is the design of the study. Rows cannot be grouped without it.
	Grid *Grid `json:"-"`
	// ByListener marks a table that For has made, in which a row is one rating.
	ByListener bool `json:"-"`
}

// Row is one solved case. A parameter that has no effect on the case is unset.
type Row struct {
	Signal     string  `json:"signal,omitempty"`
	Rate       int     `json:"rate,omitempty"`       // samples a second
	Parameters []Value `json:"parameters,omitempty"` // parallel to Table.Parameters
	Measures   []Value `json:"measures,omitempty"`   // parallel to Table.Measures
	TimeRate   float64 `json:"time_rate,omitempty"`  // bit/s, NaN if unquantized
	TFRate     float64 `json:"tf_rate,omitempty"`    // bit/s, NaN if unquantized
	// Asked holds the parameters as the config gave them, such as half for a
	// hop, unset where its value is ignored. Nil stands for Parameters.
	Asked []Value `json:"asked,omitempty"`
	// Repeat marks a case that an earlier row has too, because the config asks for it in two ways.
	Repeat bool         `json:"repeat,omitempty"`
	Trace  []TracePoint `json:"trace,omitempty"`
	// Attributes is parallel to Table.Attributes, and every cell is set: see Unknown.
	// The rows of one signal share the slice.
	Attributes []Value `json:"attributes,omitempty"`
	// Quoted is nil, or parallel to Measures. It names the file that each score
	// is quoted from, and is empty for a score that the study computed.
	Quoted []string `json:"quoted,omitempty"`
	// Ratings are those of a listening test. Set them with SetRatings.
	Ratings []Rating `json:"-"`
	// Control marks the hidden reference or an anchor of a listening test, which has only ratings.
	Control bool `json:"-"`
	// Redundancy is the number of real transform coefficients a sample.
	Redundancy float64 `json:"-"`
	// Synthetic marks a signal that is not a recording.
	Synthetic bool `json:"-"`
}

// Unknown returns the value of an attribute that a signal lacks.
func Unknown() Value { return Word("unknown") }

// Names lists columns.
type Names []string

// Filter gives the allowed values of some columns.
type Filter map[string][]Value

// Baseline gives the value of some columns in the cases that the others are compared with.
type Baseline map[string]Value

// Tune asks for the values of some parameters to be chosen on signals that are not reported.
type Tune struct {
	// Over lists the parameters to choose.
	Over Names `json:"over,omitempty"`
	// By names the score whose best mean decides. If it is empty, the metric that is shown decides.
	By string `json:"by,omitempty"`
	// Using selects the signals to choose on. If it is empty, the choice for each signal is made on the other signals.
	Using Filter `json:"using,omitempty"`
}

// Validate checks that every row has one cell for each column.
func (t *Table) Validate() error {
	for i, r := range t.Rows {
		askedFits := r.Asked == nil || len(r.Asked) == len(r.Parameters)
		if len(r.Parameters) != len(t.Parameters) || len(r.Measures) != len(t.Measures) || !askedFits {
			return fmt.Errorf("row %d has %d parameters and %d measures, but the table has %d and %d",
				i+1, len(r.Parameters), len(r.Measures), len(t.Parameters), len(t.Measures))
		}
		if len(r.Attributes) != len(t.Attributes) {
			return fmt.Errorf("row %d has %d attributes, but the table has %d", i+1, len(r.Attributes), len(t.Attributes))
		}
		if r.Quoted != nil && len(r.Quoted) != len(r.Measures) {
			return fmt.Errorf("row %d names the sources of %d measures, but has %d", i+1, len(r.Quoted), len(r.Measures))
		}
	}
	return nil
}

// Stored counts the table's cases, each once.
func (t *Table) Stored() (n int) {
	for i := range t.Rows {
		if !t.Rows[i].Repeat {
			n++
		}
	}
	return n
}

// Incomplete says how much of an incomplete study is stored, as in "7 of 9 cases".
// It is empty for a complete study.
func (t *Table) Incomplete() string {
	if stored := t.Stored(); stored < t.Planned {
		return fmt.Sprintf("%d of %d cases", stored, t.Planned)
	}
	return ""
}

// Groupings lists the columns that rows can be grouped by.
func (t *Table) Groupings() []Column {
	return slices.Concat([]Column{SignalColumn(), BitsColumn()}, t.Parameters, t.Attributes)
}

// GroupingNames lists the names of the Groupings.
func (t *Table) GroupingNames() []string {
	return namesWhere(t.Groupings(), func(Column) bool { return true })
}

// MeasureNames lists the measures for which keep holds.
func (t *Table) MeasureNames(keep func(Column) bool) []string { return namesWhere(t.Measures, keep) }

// DefaultBitRate names the first measure that is a bit rate. It is empty if there is none.
func (t *Table) DefaultBitRate() string {
	if j := slices.IndexFunc(t.Measures, Column.IsBitRate); j >= 0 {
		return t.Measures[j].Name
	}
	return ""
}

// HasQuantity reports whether some parameter is marked as q.
func (t *Table) HasQuantity(q Quantity) bool {
	return slices.ContainsFunc(t.Parameters, func(c Column) bool { return c.Quantity == q })
}

// Position returns the index of the named column, or -1.
func Position(columns []Column, name string) int {
	return slices.IndexFunc(columns, func(c Column) bool { return c.Name == name })
}

func namesWhere(columns []Column, keep func(Column) bool) (names []string) {
	for _, c := range columns {
		if keep(c) {
			names = append(names, c.Name)
		}
	}
	return names
}
