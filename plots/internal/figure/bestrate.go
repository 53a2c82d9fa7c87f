package figure

import (
	"audiorecon/internal/results"
	"audiorecon/internal/results/allocation"
	"audiorecon/plots/internal/chart"
)

var bestRateKind = kind{
	name:           "best-rate",
	draw:           (*builder).bestRate,
	xs:             bitRates,
	defaultX:       (*results.Table).DefaultBitRate,
	takes:          []key{keyXScale, keyYScale, keyXLimits, keyYLimits, keyColors, keyMarkers, keyDashes, keyLegend},
	seeksBest:      true,
	needsFractions: true,
}

// domainStyles gives the number of each domain's style.
var domainStyles = [...]int{allocation.TimeOnly: 0, allocation.TFOnly: 2, allocation.Direct: 4, allocation.Both: 1}

func (b *builder) bestRate() error {
	rate := b.Data.Metric(b.spec.X)
	options, err := b.optionsByFacet(rate)
	if err != nil {
		return err
	}
	if err := b.setXScale(true, 1); err != nil {
		return err
	}
	b.x.Label = rate.Title() + " (kbit/s)"
	b.AddNote("Best mean at or below each rate, under %d bits a sample.", rateLimit)
	for domain, name := range allocation.DomainLabels {
		usual := chart.Series(domainStyles[domain])
		usual.Dashes = chart.Series((domain + 1) % 4).Dashes
		key := b.fixedKey(name, b.spec.studyCycles.apply(usual, domainStyles[domain]))
		drawn := false
		style := &key.Style
		style.Radius = min(style.Radius, 1.2)
		for i, f := range b.facets {
			steps := allocation.Frontier(options[i], allocation.Domain(domain))
			var xs, ys, cornerXs, cornerYs []float64
			for k, o := range steps {
				until := options[i][len(options[i])-1].Rate
				if k+1 < len(steps) {
					until = steps[k+1].Rate
				}
				xs = append(xs, o.Rate/1000, until/1000)
				ys = append(ys, o.Score(), o.Score())
				cornerXs = append(cornerXs, o.Rate/1000)
				cornerYs = append(cornerYs, o.Score())
				b.recordOption(f, o, []string{rate.Name}, o.Rate)
				drawn = true
			}
			f.Line(xs, ys, chart.Style{Color: style.Color, Width: 0.9, Dashes: style.Dashes})
			f.Line(cornerXs, cornerYs, chart.Style{Color: style.Color, Marker: style.Marker, Radius: style.Radius})
		}
		if drawn {
			b.chart.Legend.Keys = append(b.chart.Legend.Keys, key)
		}
	}
	return nil
}
