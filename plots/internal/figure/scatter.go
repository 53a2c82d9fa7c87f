package figure

import (
	"cmp"
	"errors"
	"math"
	"slices"

	"gonum.org/v1/plot/vg"

	"audiorecon/internal/results"
	"audiorecon/internal/results/allocation"
	"audiorecon/internal/results/group"
	"audiorecon/plots/internal/chart"
	"audiorecon/plots/internal/selection"
	"audiorecon/plots/internal/words"
)

var scatterKind = kind{name: "rate-scatter", draw: (*builder).scatter, takes: []key{keyLegend}, seeksBest: true, needsFractions: true}

func (b *builder) scatter() error {
	options, err := b.optionsByFacet(b.Data.Metric(b.Data.DefaultBitRate()))
	if err != nil {
		return err
	}
	b.x.Log, b.y.Log = true, true
	b.chart.Aspect = 1
	scale := b.colorScale()
	best := make([][]allocation.RatePair, len(b.facets))
	var depths []float64
	anyInBothDomains := false
	for i := range b.facets {
		best[i] = allocation.BestAtEachRatePair(options[i])
		for _, p := range best[i] {
			scale.Include(p.Score())
			depths = append(depths, greaterDepth(p))
			anyInBothDomains = anyInBothDomains || p.Domain == allocation.Both
		}
	}
	b.divergeIfSigned(scale)
	if !anyInBothDomains {
		return errors.New("no case has bits in both domains")
	}
	if limit := maxPoints * len(b.facets); len(depths) > limit {
		return selection.TooMany(len(depths), "points", limit)
	}
	for i, f := range b.facets {
		// Curves go under the points, and large points under small ones.
		slices.SortStableFunc(best[i], func(p, q allocation.RatePair) int {
			return cmp.Or(cmp.Compare(p.Domain, q.Domain), cmp.Compare(greaterDepth(q), greaterDepth(p)))
		})
		for _, p := range best[i] {
			b.drawRatePair(f, p, scale)
		}
	}
	b.depthLegend(depths)
	b.x.Label = "time-domain rate (kbit/s)"
	b.y.Label = "TF-domain rate (kbit/s)"
	b.onInfinity = "Infinite values have the scale's end colour."
	b.AddNote("Points: both domains, the best mean at each place. Curves: time only, at the same total rate. Under %d bits a sample.", rateLimit)
	if slices.Contains(b.Levels(b.Data.Bits), group.UnequalDepths) {
		b.AddNote("Size shows the greater depth.")
	}
	return nil
}

// drawRatePair draws a point for an option in both domains, and a curve of equal total rate for a time-only one.
func (b *builder) drawRatePair(f facet, p allocation.RatePair, scale *chart.ColorScale) {
	style := depthStyle(greaterDepth(p))
	style.Color = scale.At(p.Score())
	if p.Domain == allocation.Both {
		f.Line([]float64{p.Time / 1000}, []float64{p.TF / 1000}, style)
	} else {
		// The axes reach from just below the curve's bend to its ends.
		b.x.Include(0.48*p.Time/1000, p.Time/1000)
		b.y.Include(0.48*p.Time/1000, p.Time/1000)
		style.Radius = 0
		xs, ys := equalRate(p.Time / 1000)
		f.Guide(xs, ys, style)
	}
	b.recordOption(f, p.Option, []string{"time_rate", "tf_rate"}, p.Time, p.TF)
}

func greaterDepth(p allocation.RatePair) float64 {
	return max(p.Value(results.TimeBitDepth).Number, p.Value(results.TFBitDepth).Number, 1)
}

// depthStyle makes points and curves larger with each doubling of the bit depth.
func depthStyle(depth float64) chart.Style {
	doublings := vg.Length(math.Log2(max(depth, 2)))
	return chart.Style{Color: chart.Grey, Width: 0.1 + 0.25*doublings, Radius: 0.65 + 0.47*doublings, Outlined: true}
}

// depthLegend shows up to nine of the depths.
func (b *builder) depthLegend(depths []float64) {
	slices.Sort(depths)
	depths = slices.Compact(depths)
	for i := 0; i < len(depths); i += 1 + len(depths)/9 {
		key := chart.Key{Label: words.Value(b.Data.Bits.Column, results.Number(depths[i])), Style: depthStyle(depths[i])}
		b.chart.Legend.Keys = append(b.chart.Legend.Keys, key)
	}
	b.chart.Legend.Title = b.Data.Bits.Title()
}

// equalRate samples x + y = total from left to right, evenly on logarithmic axes.
func equalRate(total float64) (xs, ys []float64) {
	for u := -10.0; u <= 10; u += 0.1 {
		xs = append(xs, total/(1+math.Exp(-u)))
		ys = append(ys, total/(1+math.Exp(u)))
	}
	return xs, ys
}
