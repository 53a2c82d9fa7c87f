// Package config reads a study's YAML into typed values, or says what is wrong
// with it and where.
package config

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"audiorecon/configs"
	"audiorecon/data"
	"audiorecon/experiments"
	"audiorecon/harness/internal/slurm"
	"audiorecon/harness/internal/textfile"
	"audiorecon/plots"
)

// Limits on a config, all far above real use.
const (
	maxBytes  = 1 << 20
	maxNodes  = 1_000_000 // after expanding aliases
	maxDepth  = 32
	maxValues = 100_000 // of one key
)

// Config is a study, with overrides applied and shared parameters copied into
// each grid. Its JSON form is part of the manifest.
type Config struct {
	Name    string            `json:"name"`
	Signals []string          `json:"signals"`
	Metrics []string          `json:"metrics"`
	Excerpt data.Excerpt      `json:"excerpt"`
	Grids   []Grid            `json:"grids"`
	Figures []plots.Figure    `json:"figures,omitempty"`
	Tables  []plots.TableSpec `json:"tables,omitempty"`
	Slurm   slurm.Options     `json:"slurm,omitzero"`
	// Base is the folder that Signals are relative to.
	Base string `json:"-"`

	shared Grid
}

// A Grid is the product of its axes. A later axis wins over an earlier one.
type Grid []Axis

// An Axis is a parameter, or bits, and its values.
type Axis struct {
	Name   string              `json:"name"`
	Values []experiments.Value `json:"values"`
}

const bits = "bits"

var (
	declarations   = experiments.Parameters()
	defaultExcerpt = data.Excerpt{Normalize: true}
)

// Targets returns the parameters that a key sets; none if it is unknown.
func Targets(key string) (targets []experiments.Parameter) {
	for _, d := range declarations {
		if d.Name == key || key == bits && (d.Name == "bT" || d.Name == "bTF") {
			targets = append(targets, d)
		}
	}
	return targets
}

// ParameterKeys lists the keys of a grid.
func ParameterKeys() []string {
	keys := []string{bits}
	for _, d := range declarations {
		keys = append(keys, d.Name)
	}
	return keys
}

// with returns g with a in place of whatever a replaces.
func (g Grid) with(a Axis) Grid {
	g = slices.DeleteFunc(slices.Clone(g), func(old Axis) bool { return a.Name == bits && (old.Name == "bT" || old.Name == "bTF") })
	if i := slices.IndexFunc(g, func(old Axis) bool { return old.Name == a.Name }); i >= 0 {
		g[i] = a
		return g
	}
	return append(g, a)
}

// Load reads a config file or a shipped study, and applies key=value overrides.
func Load(source string, overrides []string) (*Config, error) {
	text, base, err := read(source)
	if err != nil {
		return nil, err
	}
	c, err := Parse(source, text)
	if err != nil {
		return nil, err
	}
	c.Base = base
	for _, o := range overrides {
		if err := c.override(o); err != nil {
			return nil, err
		}
	}
	return c, nil
}

func read(source string) (text []byte, base string, err error) {
	info, err := os.Stat(source)
	isFolder := err == nil && info.IsDir()
	absent := errors.Is(err, fs.ErrNotExist)
	switch shipped, ok := configs.Text(source); {
	case ok && (absent || isFolder):
		return shipped, ".", nil
	case absent:
		return nil, "", fmt.Errorf("%s is neither a file nor a shipped study (%s)", source, strings.Join(configs.Names(), ", "))
	case isFolder:
		return nil, "", fmt.Errorf("%s is a folder, not a config; to study the audio in it, try: run quick signals=%[1]s", source)
	}
	text, err = textfile.Read(source, maxBytes)
	return text, filepath.Dir(source), err
}

// Parse reads a config. file names it in messages, and is the default name.
func Parse(file string, text []byte) (*Config, error) {
	root, err := document(file, text)
	if err != nil {
		return nil, err
	}
	c := &Config{
		Name:    strings.TrimSuffix(filepath.Base(file), filepath.Ext(file)),
		Metrics: experiments.Metrics(), Excerpt: defaultExcerpt,
	}
	if err := root.fields(c.fields()); err != nil {
		return nil, err
	}
	if c.Grids == nil {
		c.Grids = []Grid{nil}
	}
	for i, own := range c.Grids {
		c.Grids[i] = c.shared
		for _, a := range own {
			c.Grids[i] = c.Grids[i].with(a)
		}
	}
	return c, nil
}
