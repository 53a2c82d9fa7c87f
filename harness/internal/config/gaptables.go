package config

import (
	"cmp"
	"fmt"
	"maps"
	"path/filepath"
	"slices"
	"strings"

	"audiorecon/data"
	"audiorecon/experiments/gaptable"
	"audiorecon/harness/internal/textfile"
)

const (
	gapTableKey   = "gap_table"
	maxTableBytes = 16 << 20
)

// axes lists the axes of the grids and of the chosen methods.
func (c *Config) axes() []Axis {
	axes := slices.Concat(c.Grids...)
	for _, m := range c.Chosen() {
		axes = append(axes, m.Grid...)
	}
	return axes
}

// readGapTables keeps the files' rows in the config, so that a manifest needs no files.
func (c *Config) readGapTables(base string) error {
	c.GapTables = map[string]*gaptable.Table{}
	for _, a := range c.axes() {
		for _, v := range a.Values {
			if a.Name != gapTableKey || slices.Contains(Targets(a.Name)[0].Words, v.Word) || c.GapTables[v.Word] != nil {
				continue
			}
			path := v.Word
			if !filepath.IsAbs(path) {
				path = filepath.Join(cmp.Or(c.gapTableBase, base), path)
			}
			raw, err := textfile.Read(path, maxTableBytes)
			if err != nil {
				return fmt.Errorf("gap_table takes none, published or a CSV file: %w", err)
			}
			if c.GapTables[v.Word], err = gaptable.Parse(path, textfile.Decode(raw)); err != nil {
				return err
			}
		}
	}
	return nil
}

// gapTableAdvice warns of rows that the study skips although the config did not ask for that.
func (c *Config) gapTableAdvice(sources []data.Source) (advice []string) {
	var signals []string
	for _, s := range sources {
		signals = append(signals, s.Name)
	}
	picksLength := slices.ContainsFunc(c.axes(), func(a Axis) bool { return a.Name == "gap_ms" })
	for _, name := range slices.Sorted(maps.Keys(c.GapTables)) {
		t := c.GapTables[name]
		if unused := t.Unused(signals); len(unused) > 0 {
			advice = append(advice, fmt.Sprintf("gap_table %s has rows for signals that the study lacks: %.200s", name, strings.Join(unused, ", ")))
		}
		if lengths := t.Lengths(); len(lengths) > 1 && !picksLength {
			advice = append(advice, fmt.Sprintf("gap_table %s has rows for gap_ms %.200s, and the default picks those for %s; set gap_ms, or remove that column to use every row",
				name, fmt.Sprint(lengths), Targets("gap_ms")[0].Default))
		}
	}
	return advice
}
