package config

// This file reads the CSV files that a config names.

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"audiorecon/configs"
	"audiorecon/harness/internal/columns"
	"audiorecon/harness/internal/textfile"
	"audiorecon/internal/english"
	"audiorecon/internal/sheet"
)

// A fileName is a path as the user wrote it, and the folder that it is relative to.
type fileName struct{ name, dir string }

// file reads the name of a file, which is relative to the config or, in an override, to the current folder.
func (c *Config) file() form[fileName] {
	return form[fileName]{func(n node) (fileName, error) {
		name, err := text.read(n)
		return fileName{name, c.pathsFrom}, err
	}, text.schema}
}

func (f fileName) path() string {
	if filepath.IsAbs(f.name) {
		return f.name
	}
	return filepath.Join(f.dir, f.name)
}

// readTable returns the text of the table that a key names.
func readTable(key, path string) (string, error) {
	raw, err := textfile.Read(path, sheet.MaxBytes)
	if err != nil {
		return "", fmt.Errorf("%s: %w", key, err)
	}
	return textfile.Decode(raw), nil
}

func (c *Config) readSignalTable() error {
	if c.signalTableFile.name == "" {
		return nil
	}
	path := c.signalTableFile.path()
	text, err := readTable("signal_table", path)
	if err != nil {
		return err
	}
	c.SignalTable, err = parseSignalTable(path, text)
	return err
}

// publishedPrefix starts the name of a table of scores that is part of the program.
const publishedPrefix = "published:"

// IsPublished reports whether the table is part of the program.
func (t *ScoreTable) IsPublished() bool { return strings.HasPrefix(t.File, publishedPrefix) }

// readScores keeps the files' rows in the config, so that a manifest needs no files.
func (c *Config) readScores() error {
	for _, file := range c.scoreFiles {
		if file.name == "none" {
			continue
		}
		path, text, err := file.readScores()
		if err != nil {
			return err
		}
		table, err := parseScores(path, text, c.ownMeasureNames())
		if err != nil {
			return err
		}
		c.Scores = append(c.Scores, table)
	}
	return nil
}

func (f fileName) readScores() (path, text string, err error) {
	name, isPublished := strings.CutPrefix(f.name, publishedPrefix)
	if !isPublished {
		text, err = readTable("scores", f.path())
		return f.path(), text, err
	}
	text, found := configs.Scores(name)
	if !found {
		return "", "", fmt.Errorf("scores: there is no %s; after %s write %s", f.name, publishedPrefix, english.AnyOf(configs.ScoreNames()))
	}
	return f.name, text, nil
}

// ownMeasureNames lists the measures that the config has so far, besides the built-in ones.
func (c *Config) ownMeasureNames() []string {
	var names []string
	add := func(name string) {
		if !slices.Contains(names, name) {
			names = append(names, name)
		}
	}
	for _, s := range c.Scorers {
		add(s.Name)
	}
	for _, m := range c.OwnMeasures {
		add(m.Name)
	}
	for _, table := range c.Scores {
		for _, name := range table.Measures {
			if !slices.Contains(columns.QuotableMeasures(), name) {
				add(name)
			}
		}
	}
	return names
}
