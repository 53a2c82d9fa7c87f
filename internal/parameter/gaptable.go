package parameter

import (
	"crypto/sha256"
	"fmt"
	"maps"
	"slices"

	"audiorecon/experiments/gaptable"
)

// A GapTable is a key that names a table of gaps. It differs from other keys in
// that its meaning depends on a file's content and on the signal.
type GapTable struct {
	*Parameter
	// Length is the key that selects among the rows of a table that has several gap lengths.
	Length *Parameter
	// Parse reads a file of this kind of table.
	Parse   func(file, text string) (*gaptable.Table, error)
	builtIn map[string]func() *gaptable.Table
}

// gapRows is what the name of a gap table stands for.
type gapRows struct {
	file     *gaptable.Table // see GapTable.Attach
	selected *selectedGaps   // see GapTable.Select
}

type selectedGaps struct {
	gaps   []gaptable.Gap
	digest string
}

// NewGapTable declares a key that takes its default, which means no table, the
// name of a built-in table, or the path of a file.
func NewGapTable(d Declaration, parse func(file, text string) (*gaptable.Table, error), builtIn map[string]func() *gaptable.Table) *GapTable {
	words := append([]string{d.Default}, slices.Sorted(maps.Keys(builtIn))...)
	key := newKey(Parameter{Declaration: d, Words: words, Integer: true, File: true}, func(v Value) Value { return v })
	return &GapTable{Parameter: key.Parameter, Parse: parse, builtIn: builtIn}
}

// Attach gives the key the content of its file, out of the files that have been read.
func (t *GapTable) Attach(v *Values, files map[string]*gaptable.Table) {
	if t.IsDefault(v) {
		return
	}
	e := v.get(t.Parameter)
	e.gapRows = gapRows{file: files[e.Word]}
	v.set(t.Parameter, e)
}

// table is nil if the key names none, or if its file has not been attached.
func (t *GapTable) table(v *Values) *gaptable.Table {
	e := v.get(t.Parameter)
	if load, ok := t.builtIn[e.Word]; ok {
		return load()
	}
	return e.file
}

// UsesLength reports whether Length has an effect. That is assumed for a file that has not been read.
func (t *GapTable) UsesLength(v *Values) bool {
	if t.IsDefault(v) {
		return false
	}
	table := t.table(v)
	return table == nil || table.HasLengths()
}

// Select keeps the rows for the signal of that name. It fails if there are none.
func (t *GapTable) Select(v *Values, signal string) error {
	e := v.get(t.Parameter)
	if t.IsDefault(v) || e.selected != nil {
		return nil
	}
	table := t.table(v)
	if table == nil {
		return fmt.Errorf("%s %s has not been read", t.Name, e.Word)
	}
	length := t.Length.Given(v).Number
	gaps := table.Pick(signal, length)
	if len(gaps) == 0 && table.Covers(signal) {
		return fmt.Errorf("%s %s has no rows for %s at %s %g", t.Name, e.Word, signal, t.Length.Name, length)
	}
	if len(gaps) == 0 {
		return fmt.Errorf("%s %s has no rows for %s", t.Name, e.Word, signal)
	}
	e.selected = &selectedGaps{gaps, fmt.Sprintf("%.16x", sha256.Sum256(fmt.Append(nil, gaps)))}
	v.set(t.Parameter, e)
	return nil
}

// Gaps returns the rows that Select kept, in order, or nil.
func (t *GapTable) Gaps(v *Values) []gaptable.Gap {
	if selected := v.get(t.Parameter).selected; selected != nil {
		return selected.gaps
	}
	return nil
}

// Digest identifies the rows that Select kept. It is empty if there are none.
func (t *GapTable) Digest(v *Values) string {
	if selected := v.get(t.Parameter).selected; selected != nil {
		return selected.digest
	}
	return ""
}
