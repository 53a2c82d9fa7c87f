package config

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"gopkg.in/yaml.v3"

	"audiorecon/experiments"
	"audiorecon/harness/internal/columns"
	"audiorecon/harness/internal/program"
	"audiorecon/internal/metric"
	"audiorecon/internal/results"
	"audiorecon/plots"
)

var defaultMetrics = metric.DefaultNames()

// A Scorer is a metric that the user's own program computes.
type Scorer struct {
	Name    string          `json:"name"`
	Program program.Program `json:"program"`
}

// An OwnMeasure describes the scores of a Scorer, or a column of a ScoreTable.
type OwnMeasure struct {
	Name          string `json:"name"`
	Label         string `json:"label,omitempty"`
	Unit          string `json:"unit,omitempty"`
	LowerIsBetter bool   `json:"lower_is_better,omitempty"`
	// HigherIsBetter is assumed if neither is set.
	HigherIsBetter bool `json:"higher_is_better,omitempty"`
	// Range is nil, or has two ends, which may be infinite.
	Range []results.Value `json:"range,omitempty"`
}

// Scorer returns the user's metric of that name, or nil.
func (c *Config) Scorer(name string) *Scorer {
	if i := slices.IndexFunc(c.Scorers, func(s Scorer) bool { return s.Name == name }); i >= 0 {
		return &c.Scorers[i]
	}
	return nil
}

// ownColumn declares the column of one of the ownMeasureNames.
func (c *Config) ownColumn(name string) results.Column {
	column := results.Column{Name: name, Label: name, Better: results.HigherIsBetter, DrawnByDefault: true}
	i := slices.IndexFunc(c.OwnMeasures, func(m OwnMeasure) bool { return m.Name == name })
	if i < 0 {
		return column
	}
	m := c.OwnMeasures[i]
	column.Label = cmp.Or(m.Label, name)
	column.Unit = m.Unit
	if m.LowerIsBetter {
		column.Better = results.LowerIsBetter
	}
	if len(m.Range) == 2 {
		column.Range = &results.Range{Min: m.Range[0].Number, Max: m.Range[1].Number}
	}
	return column
}

// An ownMetric is an entry of metrics that is a mapping. Without a command, it describes a column of scores.
type ownMetric struct {
	OwnMeasure
	program program.Program
}

var ownMetricForm = record(func(m *ownMetric) []field {
	return append([]field{
		{"name", text.into(&m.Name)},
		{"label", text.into(&m.Label)},
		{"unit", text.into(&m.Unit)},
		{"better", reader{func(n node) error {
			word, err := direction.read(n)
			m.HigherIsBetter = word == "higher"
			m.LowerIsBetter = word == "lower"
			return err
		}, direction.schema}},
		{"range", scale.into(&m.Range)},
	}, programFields(&m.program)...)
}, func(m ownMetric) error {
	switch {
	case m.Name == "":
		return errors.New("a metric of your own needs a name and a command")
	case !identifier.MatchString(m.Name):
		return fmt.Errorf("metric %q needs a name of letters, digits and _ that starts with a letter", m.Name)
	case columns.Reserved(strings.ToLower(m.Name)):
		return fmt.Errorf("%s is the name of a column already; call the metric something else", m.Name)
	}
	return nil
}).requiring(having("name"), schema{Properties: map[string]schema{"name": {Pattern: identifier.String()}}})

var direction = oneOf("higher", "lower")

// directionAdvice names the user's own measures whose best value is sought, although the config does not say which is best.
func (c *Config) directionAdvice() (advice []string) {
	var ranked []string // an empty name stands for every metric
	addTuned := func(tune *plots.Tune, shown string) {
		if tune != nil {
			ranked = append(ranked, cmp.Or(tune.By, shown))
		}
	}
	for _, f := range c.Figures {
		addTuned(f.Tune, f.Metric)
	}
	for _, t := range c.Tables {
		addTuned(t.Tune, t.Metric)
		if t.Bold == "best" {
			ranked = append(ranked, t.Metric)
		}
	}
	for _, name := range c.ownMeasureNames() {
		declared := slices.ContainsFunc(c.OwnMeasures, func(m OwnMeasure) bool { return m.Name == name && (m.HigherIsBetter || m.LowerIsBetter) })
		if !declared && (slices.Contains(ranked, name) || slices.Contains(ranked, "")) {
			advice = append(advice, fmt.Sprintf("bold and tune take the highest %s as the best; give that metric `better: higher` or `better: lower`", name))
		}
	}
	return advice
}

// scale reads [lowest, highest], either of which may be none.
var scale = form[[]results.Value]{func(n node) ([]results.Value, error) {
	ends, err := list(n, func(end node) (results.Value, error) {
		if strings.EqualFold(end.Value, "none") {
			return results.Value{}, nil
		}
		x, err := number[float64](-1e12, 1e12, "").read(end)
		return results.Number(x), err
	})
	if err != nil {
		return nil, err
	}
	for i := range min(len(ends), 2) {
		if !ends[i].Set {
			ends[i] = results.Number(math.Inf(2*i - 1))
		}
	}
	if len(ends) != 2 || ends[0].Number >= ends[1].Number {
		return nil, n.errorf("range takes [lowest, highest]; write none for an open end")
	}
	return ends, nil
}, listOf(anyOf(anyNumber, wordSchema("none")), 2, 2)}

// metrics reads the list. An own metric stays known when an override leaves it out,
// so that figures may still name it.
func (c *Config) metrics() reader {
	entry := form[string]{func(n node) (string, error) {
		if n.Kind == yaml.MappingNode {
			return c.addOwnMetric(n)
		}
		names := experiments.Metrics()
		for _, s := range c.Scorers {
			names = append(names, s.Name)
		}
		return oneOf(names...).read(n)
	}, schema{AnyOf: []schema{oneOf(experiments.Metrics()...).schema, ownMetricForm.schema}}}
	return reader{func(n node) error {
		names, err := many(entry).read(n)
		c.Metrics = slices.DeleteFunc(names, func(name string) bool { return name == "" })
		return err
	}, many(entry).schema}
}

// addOwnMetric returns the metric's name, or "" if there is nothing to compute for it.
func (c *Config) addOwnMetric(n node) (string, error) {
	m, err := ownMetricForm.read(n)
	if err != nil {
		return "", err
	}
	if slices.Contains(c.ownMeasureNames(), m.Name) {
		return "", n.errorf("metric %s is given twice", m.Name)
	}
	c.OwnMeasures = append(c.OwnMeasures, m.OwnMeasure)
	if m.program.Command != nil {
		c.Scorers = append(c.Scorers, Scorer{m.Name, m.program})
		return m.Name, nil
	}
	c.checks = append(c.checks, func() error {
		if !slices.ContainsFunc(c.Scores, func(t ScoreTable) bool { return slices.Contains(t.Measures, m.Name) }) {
			return n.errorf("a metric of your own needs a name and a command, unless a file under scores has the column %s", m.Name)
		}
		return nil
	})
	return "", nil
}

// checkShadowedKeys refuses a config that uses one name for a metric of its own and for a parameter.
// Such a metric is allowed otherwise, because the parameter may be newer than the config.
func (c *Config) checkShadowedKeys() error {
	for _, name := range c.ownMeasureNames() {
		if c.sets(name) {
			return fmt.Errorf("%s is both a parameter and a metric of your own; call the metric something else", name)
		}
	}
	return nil
}
