package config

import (
	"audiorecon/plots"
)

// fields declares the top-level keys.
func (c *Config) fields() []field {
	return append([]field{
		{"name", text.into(&c.Name)},
		{"signals", many(text).into(&c.Signals)},
		{"signal_table", c.file().into(&c.signalTableFile)},
		{"metrics", c.metrics()},
		{"scores", many(c.file()).into(&c.scoreFiles)},
		{"listening", c.listening()},
		{"excerpt", section([]field{
			{"start", number[float64](0, 1e6, "").into(&c.Excerpt.Start)},
			{"duration", number[float64](1e-4, 1e6, "all").into(&c.Excerpt.Duration)},
			{"normalize", boolean.into(&c.Excerpt.Normalize, &c.Excerpt.NormalizeFull)},
			{"fade", number[int](0, 1e9, "").into(&c.Excerpt.Fade)},
			{"channel", number[int](1, 65535, "mix").into(&c.Excerpt.Channel)},
		})},
		{"parameters", grid.into(&c.shared)},
		{"grid", many(grid).into(&c.Grids)},
		{"methods", c.methods()},
		{"examples", c.examples()},
		{"audio", keepAudio.into(&c.KeepAudio)},
		{"trace", number[int](1, 1e7, "none").into(&c.Trace)},
		{"slurm", section([]field{
			{"partition", text.into(&c.Slurm.Partition)},
			{"account", text.into(&c.Slurm.Account)},
			{"time", text.into(&c.Slurm.Time)},
			{"cpus", number[int](1, 65535, "").into(&c.Slurm.CPUs)},
			{"memory", text.into(&c.Slurm.Memory)},
			{"tasks", number[int](1, 1e7, "").into(&c.Slurm.Tasks)},
			{"merge_time", text.into(&c.Slurm.MergeTime)},
			{"merge_memory", text.into(&c.Slurm.MergeMemory)},
			{"options", many(text).into(&c.Slurm.Extra)},
		})},
	}, drawingFields(&c.Figures, &c.Tables, &c.Style, c.checkLater)...)
}

func (c *Config) checkLater(check func(*plots.Table) error) error {
	c.checks = append(c.checks, func() error { return check(c.Layout().Table()) })
	return nil
}

var keepAudio = form[bool]{func(n node) (bool, error) {
	word, err := oneOf("few", "all").read(n)
	return word == "all", err
}, oneOf("few", "all").schema}
