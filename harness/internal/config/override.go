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
	if len(Targets(key)) > 0 {
		axis, err := n.axis()
		for i, g := range c.Grids {
			c.Grids[i] = g.with(axis)
		}
		return err
	}
	top, inner, nested := strings.Cut(key, ".")
	if valid := append(ParameterKeys(), "name", "signals", "metrics", "excerpt", "figures", "tables", "slurm"); !slices.Contains(valid, top) || len(Targets(top)) > 0 {
		return n.errorf("unknown key %q; did you mean %q?", key, nearest(top, valid))
	}
	if nested {
		n.Node = pair(inner, n.Node)
	}
	if top == "signals" {
		c.Base = "."
	}
	return n.child(pair(top, n.Node), "the config").fields(c.fields())
}

func plain(s string) *yaml.Node { return &yaml.Node{Kind: yaml.ScalarNode, Value: s} }

func pair(key string, value *yaml.Node) *yaml.Node {
	return &yaml.Node{Kind: yaml.MappingNode, Content: []*yaml.Node{plain(key), value}}
}

// overrideValue reads a comma-separated list, or YAML if it starts with a bracket.
func overrideValue(argument, key, value string) (node, error) {
	n := node{plain(value), argument, key}
	if _, err := os.Stat(value); key == "signals" && err == nil || key == "name" || strings.HasPrefix(key, "slurm.") {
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
