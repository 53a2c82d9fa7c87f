package figure

import (
	"cmp"

	"audiorecon/plots/internal/budget"
	"audiorecon/plots/internal/chart"
	"audiorecon/plots/internal/words"
)

func (b *builder) bestRate() error {
	rate := b.Data.Metric(cmp.Or(b.spec.X, "bitrate"))
	options, err := b.splitOptions(rate)
	if err != nil {
		return err
	}
	b.x.Label, b.x.Log = words.Label(rate.Column)+" (kbit/s)", b.spec.XScale != "linear"
	b.Remark("Best mean at or below each rate, under %d bits a sample.", rateLimit)
	for domain, name := range budget.DomainLabels {
		style, drawn := chart.Series([]int{0, 2, 4, 1}[domain]), false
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
			b.chart.Legend.Keys = append(b.chart.Legend.Keys, chart.Key{Label: name, Style: style})
		}
	}
	return nil
}
