package figure

import (
	"cmp"
	"errors"
	"math"
	"slices"

	"gonum.org/v1/plot/vg"

	"audiorecon/plots/internal/budget"
	"audiorecon/plots/internal/cases"
	"audiorecon/plots/internal/chart"
	"audiorecon/plots/internal/selection"
	"audiorecon/plots/internal/words"
)

var scatter = kind{name: "rate-scatter", draw: (*builder).scatter, seeksBest: true, needsShares: true, takes: []key{keyLegend}}

func (b *builder) scatter() error {
	options, err := b.splitOptions(b.Data.Metric("bitrate"))
	if err != nil {
		return err
	}
	b.x.Log, b.y.Log, b.chart.Aspect = true, true, 1
	scale, bT, bTF := b.colorScale(), b.Data.Dim("bT"), b.Data.Dim("bTF")
	depth := func(p placed) float64 { return max(bT.At(p.Rows[0]).Number, bTF.At(p.Rows[0]).Number, 1) }
	style := func(depth float64) chart.Style {
		doublings := vg.Length(math.Log2(max(depth, 2)))
		return chart.Style{Color: chart.Grey, Width: 0.1 + 0.25*doublings, Radius: 0.65 + 0.47*doublings, Edged: true}
	}
	best, points := make([][]placed, len(b.facets)), 0
	var depths []float64
	for i := range b.facets {
		best[i] = bestPlaced(b.Data, options[i])
		for _, p := range best[i] {
			scale.Include(p.Score())
			if depths = append(depths, depth(p)); p.Domain == budget.Both {
				points++
			}
		}
	}
	if points == 0 {
		return errors.New("no case has bits in both domains")
	} else if len(depths) > maxPoints*len(b.facets) {
		return selection.TooMany(len(depths), "points", maxPoints*len(b.facets))
	}
	for i, f := range b.facets {
		// Curves go under the points, and large points under small ones.
		slices.SortStableFunc(best[i], func(p, q placed) int {
			return cmp.Or(cmp.Compare(p.Domain, q.Domain), cmp.Compare(depth(q), depth(p)))
		})
		for _, p := range best[i] {
			s := style(depth(p))
			if s.Color = scale.At(p.Score()); p.Domain == budget.Both {
				f.Line([]float64{p.time / 1000}, []float64{p.tf / 1000}, s)
			} else {
				xs, ys := equalRate(p.time / 1000)
				b.x.Include(0.48*p.time/1000, p.time/1000) // its bend and its ends
				b.y.Include(0.48*p.time/1000, p.time/1000)
				s.Radius = 0
				f.Guide(xs, ys, s)
			}
			b.recordOption(f, p.Option, []string{"time_rate", "tf_rate"}, p.time, p.tf)
		}
	}
	slices.Sort(depths)
	depths = slices.Compact(depths)
	for i := 0; i < len(depths); i += 1 + len(depths)/9 {
		b.chart.Legend.Keys = append(b.chart.Legend.Keys, chart.Key{Label: words.Value(b.Data.Bits.Column, cases.Number(depths[i])), Style: style(depths[i])})
	}
	b.chart.Legend.Title = words.Label(b.Data.Bits.Column)
	b.x.Label, b.y.Label = "time-domain rate (kbit/s)", "TF-domain rate (kbit/s)"
	b.onInfinity = "Infinite values have the scale's end colour."
	b.Remark("Points: both domains, the best mean at each place. Curves: time only, at the same total rate. Under %d bits a sample.", rateLimit)
	if slices.Contains(b.Levels(b.Data.Bits), cases.Word("unequal")) {
		b.Remark("Size shows the greater depth.")
	}
	return nil
}

// placed is an option at its time and time-frequency bit rates.
type placed struct {
	budget.Option
	time, tf float64
}

// bestPlaced keeps the best time-only or two-domain option at each pair of rates.
func bestPlaced(d *cases.Data, options []budget.Option) (best []placed) {
	index := map[[2]float64]int{}
	for _, o := range options {
		p := placed{Option: o, time: cases.Round(o.Mean(func(row int) float64 { return d.Rows[row].TimeRate }))}
		if o.Domain == budget.Both {
			p.tf = cases.Round(o.Mean(func(row int) float64 { return d.Rows[row].TFRate }))
		}
		if drawable := p.time > 0 && (o.Domain == budget.TimeOnly || p.tf > 0); !drawable {
			continue
		}
		if i, ok := index[[2]float64{p.time, p.tf}]; !ok {
			index[[2]float64{p.time, p.tf}], best = len(best), append(best, p)
		} else if o.Score() > best[i].Score() {
			best[i] = p
		}
	}
	return best
}

// equalRate samples x + y = total from left to right, evenly on logarithmic axes.
func equalRate(total float64) (xs, ys []float64) {
	for u := -10.0; u <= 10; u += 0.1 {
		xs, ys = append(xs, total/(1+math.Exp(-u))), append(ys, total/(1+math.Exp(u)))
	}
	return xs, ys
}
