package config

import (
	"maps"
	"slices"

	"audiorecon/plots"
)

// examples reads the section `examples:`. The filter is updated and not replaced,
// so that the override examples.clip_sdr=5 keeps its other columns.
func (c *Config) examples() reader {
	return reader{func(n node) error {
		own, err := filter.read(n)
		if err != nil {
			return err
		}
		if len(own) == 0 {
			return n.errorf("examples is empty; give it a filter, as in {signal: [violin, harp]}, or leave the key out")
		}
		if c.Examples == nil {
			c.Examples = plots.Filter{}
		}
		maps.Copy(c.Examples, own)
		return c.checkLater(func(t *plots.Table) error {
			for _, name := range slices.Sorted(maps.Keys(own)) {
				if valid := t.GroupingNames(); !slices.Contains(valid, name) {
					return n.errorf("unknown key %q in examples; %s", name, suggest(name, valid))
				}
			}
			return nil
		})
	}, filter.schema.and(schema{MinProperties: 1})}
}
