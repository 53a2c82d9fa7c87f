package config

import (
	"encoding/json"
	"slices"
	"strings"

	"gopkg.in/yaml.v3"
)

// YAML returns the config as it was written, with the overrides as comments.
// If an older manifest lacks that text, it returns the resolved config instead.
func (c *Config) YAML() (string, error) {
	c = c.WithoutPrivatePaths()
	if c.Source != "" {
		shown := strings.TrimRight(c.Source, "\r\n") + "\n"
		for _, o := range c.Overrides {
			shown += "# On the command line: " + strings.ReplaceAll(o, "\n", " ") + "\n"
		}
		return shown, nil
	}
	resolved, err := json.Marshal(c)
	if err != nil {
		return "", err
	}
	var root yaml.Node
	if err := yaml.Unmarshal(resolved, &root); err != nil {
		return "", err
	}
	useBlockStyle(&root)
	shown, err := yaml.Marshal(&root)
	return "# As manifest.json has it. Run the study again to see the config as written.\n" + string(shown), err
}

// useBlockStyle drops the quotes and brackets of JSON. Only lists of scalars keep their brackets.
func useBlockStyle(n *yaml.Node) {
	if n.Kind != yaml.SequenceNode || slices.ContainsFunc(n.Content, func(item *yaml.Node) bool { return item.Kind != yaml.ScalarNode }) {
		n.Style = 0
	}
	for _, child := range n.Content {
		useBlockStyle(child)
	}
}
