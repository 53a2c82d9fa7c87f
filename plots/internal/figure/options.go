package figure

import (
	"cmp"
	"errors"
	"slices"

	"audiorecon/internal/results"
	"audiorecon/internal/results/allocation"
	"audiorecon/internal/results/csvfile"
	"audiorecon/internal/results/group"
)

// rateLimit, in bits a sample, is the cost of the signal itself.
const rateLimit = 32

// optionsByFacet makes the facets and returns the options of each below the rate limit.
func (b *builder) optionsByFacet(rate group.Metric) ([][]allocation.Option, error) {
	if err := cmp.Or(b.RequireBitRate(rate), b.makeFacets()); err != nil {
		return nil, err
	}
	b.Intervals = false
	options := make([][]allocation.Option, len(b.facets))
	total := 0
	for i, f := range b.facets {
		options[i] = slices.DeleteFunc(b.Options(f.View, rate), func(o allocation.Option) bool { return o.BitsPerSample >= rateLimit })
		total += len(options[i])
	}
	if total == 0 {
		return nil, errors.New("no setting has every signal and less than 32 bits a sample")
	}
	return options, nil
}

// recordOption records a setting that is drawn, at the given rates in bit/s.
func (b *builder) recordOption(f facet, o allocation.Option, rateNames []string, rates ...float64) {
	b.header = slices.Concat([]string{"domain"}, rateNames, allocation.Header(), []string{"n"}, csvfile.EstimateHeader(b.Metric.Name))
	head := []results.Value{results.Word(allocation.DomainLabels[o.Domain])}
	for _, r := range rates {
		head = append(head, results.Number(r))
	}
	e := b.EstimateChosen(o.View)
	b.record(f, head, o.Values(), []results.Value{results.Count(e.N)}, csvfile.EstimateValues(e))
}
