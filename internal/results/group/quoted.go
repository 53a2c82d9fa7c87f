package group

import (
	"maps"
	"slices"

	"audiorecon/internal/results"
)

// A Quotation is the scores that some rows take from one file.
type Quotation struct {
	File string
	// Methods are those of the rows. It is empty in a study without methods.
	Methods []results.Value
	// Partial says that these methods also have scores which are not from the file.
	Partial bool
}

// Quotations lists the files from which the rows' values of a measure are quoted.
func (v View) Quotations(measure string) (quotations []Quotation) {
	d := v.Data
	j := results.Position(d.Measures, measure)
	if j < 0 {
		return nil
	}
	scored := v.Having(d.Metric(measure))
	byFile := map[string][]int{}
	for _, row := range scored.Rows {
		quoted := d.Rows[row].Quoted
		if quoted != nil && quoted[j] != "" {
			byFile[quoted[j]] = append(byFile[quoted[j]], row)
		}
	}
	for _, file := range slices.Sorted(maps.Keys(byFile)) {
		methods := View{d, byFile[file]}.Levels(d.Method)
		ofMethods := scored.Where(func(row int) bool { return methods == nil || slices.Contains(methods, d.Method.At(row)) })
		quotations = append(quotations, Quotation{File: file, Methods: methods, Partial: len(ofMethods.Rows) > len(byFile[file])})
	}
	return quotations
}
