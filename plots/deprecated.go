package plots

import (
	"audiorecon/internal/results"
	"audiorecon/plots/internal/legacy"
)

// Write is Request.Write without a Style.
//
// Deprecated: Use Request.Write.
func Write(dir string, t *Table, figures []Figure, tables []TableSpec, draw bool) (Output, error) {
	return Request{Figures: figures, Tables: tables}.Write(dir, t, draw)
}

// Join returns the rows of several studies as one table, with the further
// parameter "study" that holds each one's Name.
//
// Deprecated: The command plot joins the folders of studies. This function remains for tables that are built by hand.
func Join(name string, studies ...*Table) *Table {
	declared := make([]*Table, len(studies))
	for i, t := range studies {
		declared[i] = legacy.Table(t)
	}
	joined := results.Join(name, declared)
	joined.Grid = nil // the caller may still change the rows, so the grid is inferred when they are written
	return joined
}
