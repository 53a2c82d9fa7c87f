package figure

import (
	"cmp"
	"errors"
	"slices"

	"audiorecon/plots/internal/budget"
	"audiorecon/plots/internal/cases"
	"audiorecon/plots/internal/records"
)

// rateLimit, in bits a sample, is the cost of the signal itself.
const rateLimit = 32

// splitOptions makes the facets and returns the options of each below the rate limit.
func (b *builder) splitOptions(rate cases.Metric) ([][]budget.Option, error) {
	if err := cmp.Or(b.NeedRate(rate), b.split()); err != nil {
		return nil, err
	}
	b.Intervals = false
	options, total := make([][]budget.Option, len(b.facets)), 0
	for i, f := range b.facets {
		options[i] = slices.DeleteFunc(b.Options(f.View, rate), func(o budget.Option) bool { return o.BitsPerSample >= rateLimit })
		total += len(options[i])
	}
	if total == 0 {
		return nil, errors.New("no setting has every signal and less than 32 bits a sample")
	}
	return options, nil
}

// recordOption notes a setting that is drawn, at the given rates in bit/s.
func (b *builder) recordOption(f facet, o budget.Option, rateNames []string, rates ...float64) {
	b.header = slices.Concat([]string{"domain"}, rateNames, budget.Spending, []string{"n"}, records.EstimateHeader(b.Metric.Name))
	head := []cases.Value{cases.Word(budget.DomainLabels[o.Domain])}
	for _, r := range rates {
		head = append(head, cases.Number(r))
	}
	e := b.Estimate(o.View)
	b.record(f, head, budget.Spent(b.Data, o.Rows[0]), []cases.Value{cases.Count(e.N)}, records.EstimateValues(e))
}
