package figure

import (
	"audiorecon/plots/internal/budget"
	"audiorecon/plots/internal/chart"
	"audiorecon/plots/internal/words"
)

var bestRate = kind{name: "best-rate", draw: (*builder).bestRate, xs: rates, defaultX: "bitrate", seeksBest: true, needsShares: true,
	takes: []key{keyXScale, keyYScale, keyXLimits, keyYLimits, keyColors, keyLegend}}

func (b *builder) bestRate() error {
	rate := b.Data.Metric(b.spec.X)
	options, err := b.splitOptions(rate)
	if err != nil {
		return err
	}
	if err := b.scale(true, 1); err != nil {
		return err
	}
	b.x.Label = words.Label(rate.Column) + " (kbit/s)"
	b.Remark("Best mean at or below each rate, under %d bits a sample.", rateLimit)
	for domain, name := range budget.DomainLabels {
		key, drawn := b.ownKey(name, []int{0, 2, 4, 1}[domain]), false
		style := &key.Style
		style.Dashes, style.Radius = chart.Series((domain+1)%4).Dashes, 1.2
		for i, f := range b.facets {
			steps := budget.Frontier(options[i], budget.Domain(domain))
			var xs, ys, cornerXs, cornerYs []float64
			for k, o := range steps {
				until := options[i][len(options[i])-1].Rate
				if k+1 < len(steps) {
					until = steps[k+1].Rate
				}
				xs, ys = append(xs, o.Rate/1000, until/1000), append(ys, o.Score(), o.Score())
				cornerXs, cornerYs = append(cornerXs, o.Rate/1000), append(cornerYs, o.Score())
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
