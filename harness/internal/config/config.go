// Package config reads a study's YAML into typed values, or says what is wrong
// with it and where.
package config

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"iter"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"audiorecon/configs"
	"audiorecon/data"
	"audiorecon/experiments"
	"audiorecon/experiments/gaptable"
	"audiorecon/harness/internal/columns"
	"audiorecon/harness/internal/program"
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
	Name    string       `json:"name"`
	Signals []string     `json:"signals"`
	Metrics []string     `json:"metrics"`
	Excerpt data.Excerpt `json:"excerpt"`
	Grids   []Grid       `json:"grids"`
	Methods []Method     `json:"methods,omitempty"`
	// Scorers are the user's own metrics, which are computed if Metrics names them.
	Scorers []Scorer `json:"scorers,omitempty"`
	// OwnMeasures describe the columns of Scorers and of Scores.
	OwnMeasures []OwnMeasure `json:"own_measures,omitempty"`
	// Scores are the files that scores names.
	Scores []ScoreTable `json:"scores,omitempty"`
	// Listening is the section of that name.
	Listening Listening `json:"listening,omitzero"`
	// SignalTable is the file that signal_table names, or nil. A manifest has its values beside the signals.
	SignalTable *SignalTable `json:"-"`
	// Examples chooses the cases to listen to. If it is nil, a few are chosen automatically.
	Examples plots.Filter `json:"examples,omitempty"`
	// KeepAudio keeps every reconstruction. Trace is the number of iterations between
	// the points of a trace, or 0 for no trace.
	KeepAudio bool              `json:"keep_audio,omitempty"`
	Trace     int               `json:"trace,omitempty"`
	Figures   []plots.Figure    `json:"figures,omitempty"`
	Tables    []plots.TableSpec `json:"tables,omitempty"`
	Slurm     slurm.Options     `json:"slurm,omitzero"`
	Style     plots.Style       `json:"style,omitzero"`
	// Source and Overrides are what the user wrote, for the report.
	Source    string   `json:"source,omitempty"`
	Overrides []string `json:"overrides,omitempty"`
	// GapTables are the files that gap_table names.
	GapTables map[string]*gaptable.Table `json:"gap_tables,omitempty"`
	// Base is the folder that Signals are relative to.
	Base string `json:"-"`

	shared Grid // the section `parameters:`
	// gapTableBase is the folder of gap tables named on the command line. If it is
	// empty, they are relative to the config's folder.
	gapTableBase string
	// dir is the config's folder. pathsFrom is the folder that the paths being read are relative to.
	dir, pathsFrom  string
	signalTableFile fileName
	scoreFiles      []fileName
	// checks wait until the tables have been read, because those add columns.
	checks []func() error
}

// A Grid is the Cartesian product of its axes. A later axis overrides an earlier one.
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

// determinedParameters lists the parameters whose values a key determines.
// For example, both hop and overlap determine hop.
func determinedParameters(key string) (names []string) {
	for _, d := range Targets(key) {
		names = append(names, cmp.Or(d.Restates, d.Name))
	}
	return names
}

// overlapping reports whether two keys determine the same parameter.
func overlapping(a, b string) bool {
	return slices.ContainsFunc(determinedParameters(a), func(name string) bool { return slices.Contains(determinedParameters(b), name) })
}

// with returns a copy of g in which a replaces the axes that overlap it. The axis
// bits stays, because it still sets the other of bT and bTF.
func (g Grid) with(a Axis) Grid {
	g = slices.DeleteFunc(slices.Clone(g), func(old Axis) bool {
		return old.Name != a.Name && old.Name != bits && overlapping(old.Name, a.Name)
	})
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
	c, err := parse(source, base, text)
	if err != nil {
		return nil, err
	}
	c.Base = base
	c.Source = textfile.Decode(text)
	c.Overrides = overrides
	c.pathsFrom = "."
	for _, o := range overrides {
		if err := c.override(o); err != nil {
			return nil, err
		}
	}
	if err := c.readTablesAndCheck(); err != nil {
		return nil, err
	}
	return c, cmp.Or(c.readGapTables(base), c.resolvePrograms(base), c.resolveOutputs(base), resolveFonts(base, &c.Style, c.Figures))
}

func (c *Config) readTablesAndCheck() error {
	for _, step := range append([]func() error{c.readSignalTable, c.readScores, c.declareRatings, c.checkShadowedKeys}, c.checks...) {
		if err := step(); err != nil {
			return err
		}
	}
	c.checks = nil
	return nil
}

// Programs yields the user's programs that the study would start, each with a
// label such as "method Mine".
func (c *Config) Programs() iter.Seq2[string, *program.Program] {
	return func(yield func(string, *program.Program) bool) {
		for _, m := range c.Chosen() {
			if m.Program != nil && !yield("method "+m.Name, m.Program) {
				return
			}
		}
		for _, name := range c.Metrics {
			if s := c.Scorer(name); s != nil && !yield("metric "+name, &s.Program) {
				return
			}
		}
	}
}

func (c *Config) resolvePrograms(dir string) error {
	options := map[*program.Program][]program.Option{}
	for _, m := range c.Methods {
		for _, a := range m.Options {
			for _, v := range a.Values {
				options[m.Program] = append(options[m.Program], program.Option{Name: a.Name, Value: v})
			}
		}
	}
	for owner, p := range c.Programs() {
		if err := p.Resolve(dir, options[p]...); err != nil {
			return fmt.Errorf("%s: %w", owner, err)
		}
	}
	return nil
}

// Layout says which columns the study has.
func (c *Config) Layout() columns.Layout {
	l := columns.Layout{Name: c.Name, Traced: c.Trace > 0, Audio: c.KeepAudio}
	for _, m := range c.Methods {
		l.Methods = append(l.Methods, m.Name)
		for _, a := range m.Options {
			if !slices.Contains(l.Options, a.Name) {
				l.Options = append(l.Options, a.Name)
			}
		}
	}
	for _, table := range c.Scores {
		for _, key := range table.Parameters {
			if name, isOption := strings.CutPrefix(key, optionPrefix); isOption && !slices.Contains(l.Options, name) {
				l.Options = append(l.Options, name)
			}
		}
	}
	for _, name := range c.ownMeasureNames() {
		column := c.ownColumn(name)
		if c.Scorer(name) == nil {
			column.Added = columns.Latest
		}
		l.OwnMeasures = append(l.OwnMeasures, column)
	}
	if c.Listening.Ratings != nil {
		column := c.Listening.Ratings.Column()
		column.Added = columns.Latest
		l.OwnMeasures = append(l.OwnMeasures, column)
	}
	l.Attributes = columns.FileAttributes
	if c.SignalTable != nil {
		l.Attributes = slices.Concat(l.Attributes, c.SignalTable.Attributes)
	}
	return l
}

// read returns the text of a config file or a shipped study, and the folder that its paths are relative to.
func read(source string) (text []byte, base string, err error) {
	info, err := os.Stat(source)
	isFolder := err == nil && info.IsDir()
	absent := errors.Is(err, fs.ErrNotExist)
	shipped, isShipped := configs.Text(source)
	switch {
	case isShipped && (absent || isFolder):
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
	c, err := parse(file, filepath.Dir(file), text)
	if err != nil {
		return nil, err
	}
	return c, c.readTablesAndCheck()
}

func parse(file, dir string, text []byte) (*Config, error) {
	root, err := document(file, text)
	if err != nil {
		return nil, err
	}
	c := &Config{
		Name:      strings.TrimSuffix(filepath.Base(file), filepath.Ext(file)),
		Metrics:   defaultMetrics,
		Excerpt:   defaultExcerpt,
		dir:       dir,
		pathsFrom: dir,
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
