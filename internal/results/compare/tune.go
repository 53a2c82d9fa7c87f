package compare

import (
	"cmp"
	"maps"
	"slices"

	"audiorecon/internal/results"
	"audiorecon/internal/results/group"
	"audiorecon/internal/results/tuning"
)

// tune keeps the cases of the chosen values, also in the baseline. From then on the chosen
// parameters are part of their method: cells may differ in them, and no mean is over them.
func (c *Comparison) tune(r tuning.Request) error {
	r.By = cmp.Or(r.By, c.Metric.Name)
	pool := c.ofEverySignal(c.Filter)
	if c.Paired() {
		pool = pool.Union(c.ofEverySignal(c.baseline.filter))
		for _, f := range c.baseline.factors {
			r.Shown = append(slices.Clip(r.Shown), f.Computed.Name)
		}
	}
	tuned, err := tuning.Choose(r, pool, c.WithBaseline())
	if err != nil {
		return err
	}
	c.Tuned = tuned
	d := c.Data.Ignoring(tuned.Chosen)
	c.View = group.View{Data: d, Rows: c.Intersect(tuned.Reported).Rows}
	if c.Paired() {
		c.baseline.View = group.View{Data: d, Rows: c.baseline.Intersect(tuned.Reported).Rows}
	}
	return nil
}

// ofEverySignal returns the rows that pass a filter, apart from its conditions on signals.
func (c *Comparison) ofEverySignal(filter results.Filter) group.View {
	filter = maps.Clone(filter)
	maps.DeleteFunc(filter, func(name string, _ []results.Value) bool { return c.Data.Factor(name).DescribesSignal() })
	return c.Data.All().Filtered(filter)
}

// chosenHeader names the columns of chosenValues.
func (c *Comparison) chosenHeader() (header []string) {
	if c.Tuned == nil {
		return nil
	}
	for _, f := range c.Tuned.Chosen {
		header = append(header, "chosen."+f.Name)
	}
	return header
}

// chosenValues returns the value of each chosen parameter in some rows. If their signals have different values, it lists them.
func (c *Comparison) chosenValues(rows group.View) (values []results.Value) {
	if c.Tuned == nil {
		return nil
	}
	for _, f := range c.Tuned.Chosen {
		levels := rows.Levels(f)
		if len(levels) == 1 {
			values = append(values, levels[0])
		} else {
			values = append(values, results.Word(results.List(levels)))
		}
	}
	return values
}
