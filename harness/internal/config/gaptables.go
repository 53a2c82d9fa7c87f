package config

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"audiorecon/data"
	"audiorecon/experiments"
	"audiorecon/experiments/gaptable"
	"audiorecon/internal/degradation"
	"audiorecon/internal/parameter"
)

// axes lists the axes of the grids and of the chosen methods.
func (c *Config) axes() []Axis {
	axes := slices.Concat(c.Grids...)
	for _, m := range c.Chosen() {
		axes = append(axes, m.Grid...)
	}
	return axes
}

// takesFile reports whether a key's value may be the path of a file.
func takesFile(key string) bool {
	return slices.ContainsFunc(Targets(key), func(d experiments.Parameter) bool { return d.File })
}

// gapTableFiles lists the files that the config names for one key, each once.
func (c *Config) gapTableFiles(key *parameter.GapTable) (files []string) {
	for _, a := range c.axes() {
		if a.Name != key.Name {
			continue
		}
		for _, v := range a.Values {
			if !slices.Contains(key.Words, v.Word) && !slices.Contains(files, v.Word) {
				files = append(files, v.Word)
			}
		}
	}
	return files
}

// readGapTables keeps the files' rows in the config, so that a manifest needs no files.
func (c *Config) readGapTables(base string) error {
	c.GapTables = map[string]*gaptable.Table{}
	for _, key := range degradation.GapTables {
		for _, name := range c.gapTableFiles(key) {
			path := fileName{name, cmp.Or(c.gapTableBase, base)}.path()
			text, err := readTable(key.Name+" takes "+strings.Join(key.Words, ", ")+" or a CSV file", path)
			if err != nil {
				return err
			}
			// The name is a value of the parameter, and so stands in the manifest and the report.
			shown := c.Portable().Path(name)
			c.replaceValue(key.Name, name, shown)
			c.GapTables[shown], err = key.Parse(path, text)
			if err != nil {
				return err
			}
		}
	}
	return nil
}

func (c *Config) replaceValue(key, old, word string) {
	for _, a := range c.axes() {
		for i, v := range a.Values {
			if a.Name == key && v.Word == old {
				a.Values[i].Word = word
			}
		}
	}
}

// gapTableAdvice warns of rows that the study skips although the config did not ask for that.
func (c *Config) gapTableAdvice(sources []data.Source) (advice []string) {
	var signals []string
	for _, s := range sources {
		signals = append(signals, s.Name)
	}
	for _, key := range degradation.GapTables {
		for _, name := range c.gapTableFiles(key) {
			t := c.GapTables[name]
			if unused := t.Unused(signals); len(unused) > 0 {
				advice = append(advice, fmt.Sprintf("%s %s has rows for signals that the study lacks: %.200s", key.Name, name, strings.Join(unused, ", ")))
			}
			if lengths := t.Lengths(); len(lengths) > 1 && !c.sets(key.Length.Name) {
				advice = append(advice, fmt.Sprintf("%s %s has rows for %s %.200s, and the default picks those for %s; set %[3]s, or remove that column to use every row",
					key.Name, name, key.Length.Name, fmt.Sprint(lengths), key.Length.Default))
			}
		}
	}
	return advice
}
