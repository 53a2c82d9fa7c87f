package config

import (
	"fmt"
	"os"
	"slices"
	"strings"

	"gopkg.in/yaml.v3"
)

// override applies one key=value from the command line. Keys inside excerpt
// and slurm are written excerpt.duration.
func (c *Config) override(argument string) error {
	key, value, ok := strings.Cut(argument, "=")
	if !ok {
		return fmt.Errorf("%q is not key=value; write a list with commas and no spaces, as bits=4,8", argument)
	}
	n, err := overrideValue(argument, key, value)
	if err != nil {
		return err
	}
	top, inner, nested := strings.Cut(key, ".")
	valid := append(ParameterKeys(), "name", "signals", "signal_table", "metrics", "scores", "listening", "method", "options", "examples", "audio", "trace", "excerpt", "figures", "tables", "style", "slurm")
	switch {
	case len(Targets(key)) > 0:
		return c.overrideParameter(n)
	case key == "method":
		return c.chooseMethods(n, value)
	case top == "options":
		return c.overrideOption(n, inner)
	case slices.Contains(c.Layout().Options, key) && !slices.Contains(valid, key):
		return n.errorf("unknown key %q; did you mean %q?", key, optionPrefix+key)
	case !slices.Contains(valid, top) || len(Targets(top)) > 0 || top == "method":
		return n.errorf("unknown key %q; %s", key, suggest(top, valid))
	}
	if nested {
		n.Node = pair(inner, n.Node)
	}
	if top == "signals" {
		c.Base = "."
	}
	return n.child(pair(top, n.Node), "the config").fields(c.fields())
}

func (c *Config) overrideParameter(n node) error {
	axis, err := n.axis()
	if takesFile(axis.Name) {
		c.gapTableBase = "."
	}
	for i, g := range c.Grids {
		c.Grids[i] = g.with(axis)
	}
	for i, m := range c.Methods {
		if slices.ContainsFunc(m.Grid, func(a Axis) bool { return overlapping(a.Name, axis.Name) }) {
			c.Methods[i].Grid = m.Grid.with(axis)
		}
	}
	return err
}

func (c *Config) chooseMethods(n node, argument string) error {
	names := c.Layout().Methods
	if len(names) == 0 {
		return n.errorf("the config has no `methods:` to choose from")
	}
	chosen := []string{argument} // a name may hold a comma
	if !slices.Contains(names, argument) {
		var err error
		if chosen, err = list(n, oneOf(names...).read); err != nil {
			return err
		}
	}
	for i := range c.Methods {
		c.Methods[i].Skipped = !slices.Contains(chosen, c.Methods[i].Name)
	}
	return nil
}

func (c *Config) overrideOption(n node, name string) error {
	if names := c.Layout().Options; !slices.Contains(names, name) {
		return n.errorf("no method has the option %q; write options.NAME with one of %q", name, names)
	}
	values, err := n.freeValues()
	for _, m := range c.Methods {
		if i := slices.IndexFunc(m.Options, func(a Axis) bool { return a.Name == name }); i >= 0 {
			m.Options[i].Values = values
		}
	}
	return err
}

func plain(s string) *yaml.Node { return &yaml.Node{Kind: yaml.ScalarNode, Value: s} }

func pair(key string, value *yaml.Node) *yaml.Node {
	return &yaml.Node{Kind: yaml.MappingNode, Content: []*yaml.Node{plain(key), value}}
}

// overrideValue reads a comma-separated list, or YAML if it starts with a bracket.
func overrideValue(argument, key, value string) (node, error) {
	n := node{plain(value), argument, key}
	if isLiteral(key, value) {
		return n, nil
	}
	if strings.HasPrefix(value, "[") || strings.HasPrefix(value, "{") {
		parsed, err := document(argument, []byte(value))
		parsed.key = key
		return parsed, err
	}
	if strings.Contains(value, ",") {
		n.Kind = yaml.SequenceNode
		for item := range strings.SplitSeq(value, ",") {
			n.Content = append(n.Content, plain(item))
		}
	}
	return n, nil
}

// isLiteral reports whether an override's value is one text, even if it has commas or brackets.
func isLiteral(key, value string) bool {
	switch key {
	case "name":
		return true
	case "method":
		return !strings.Contains(value, ",")
	}
	if key == "signals" || key == "signal_table" || key == "scores" || key == "listening.ratings" || takesFile(key) {
		_, err := os.Stat(value)
		return err == nil
	}
	return strings.HasPrefix(key, "slurm.")
}
