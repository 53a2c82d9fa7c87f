package config

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"gopkg.in/yaml.v3"

	"audiorecon/experiments"
	"audiorecon/harness/internal/columns"
	"audiorecon/harness/internal/program"
	"audiorecon/internal/metric"
)

var defaultMetrics = metric.DefaultNames()

// A Scorer is a metric that the user's own program computes.
type Scorer struct {
	Name    string          `json:"name"`
	Program program.Program `json:"program"`
}

// Scorer returns the user's metric of that name, or nil.
func (c *Config) Scorer(name string) *Scorer {
	if i := slices.IndexFunc(c.Scorers, func(s Scorer) bool { return s.Name == name }); i >= 0 {
		return &c.Scorers[i]
	}
	return nil
}

var scorer = record(func(s *Scorer) []field {
	return append([]field{{"name", text.into(&s.Name)}}, programFields(&s.Program)...)
}, func(s Scorer) error {
	switch {
	case s.Name == "" || s.Program.Command == nil:
		return errors.New("a metric of your own needs a name and a command")
	case !identifier.MatchString(s.Name):
		return fmt.Errorf("metric %q needs a name of letters, digits and _ that starts with a letter", s.Name)
	case columns.Reserved(strings.ToLower(s.Name)):
		return fmt.Errorf("%s is the name of a column already; call the metric something else", s.Name)
	}
	return nil
}).requiring(having("name", "command"), schema{Properties: map[string]schema{"name": {Pattern: identifier.String()}}})

// metrics reads the list. A scorer stays known when an override leaves it out,
// so that figures may still name it.
func (c *Config) metrics() reader {
	entry := form[string]{func(n node) (string, error) {
		if n.Kind != yaml.MappingNode {
			return oneOf(append(experiments.Metrics(), c.Layout().Scorers...)...).read(n)
		}
		s, err := scorer.read(n)
		if err == nil && c.Scorer(s.Name) != nil {
			err = n.errorf("metric %s is given twice", s.Name)
		}
		c.Scorers = append(c.Scorers, s)
		return s.Name, err
	}, schema{AnyOf: []schema{oneOf(experiments.Metrics()...).schema, scorer.schema}}}
	return many(entry).into(&c.Metrics)
}
