package plots

import (
	"path/filepath"

	"audiorecon/plots/internal/study"
)

// Write stores results.csv and summary.csv in dir.
func Write(dir string, t *Table, figures []Figure, tables []TableSpec, draw bool) (Output, error) {
	d, err := study.Index(t)
	if err != nil {
		return Output{}, err
	}
	out := Output{Files: []string{filepath.Join(dir, "results.csv"), filepath.Join(dir, "summary.csv")}}
	if err := results(t).save(out.Files[0], t); err != nil {
		return out, err
	}
	return out, summary(d).save(out.Files[1], t)
}
