package plots

import (
	"cmp"
	"errors"
	"math"
	"slices"

	"gonum.org/v1/plot/vg"

	"audiorecon/plots/internal/chart"
	"audiorecon/plots/internal/study"
)

// This file draws the three kinds of figure in Mokrý, Rajmic and Záviška (DAFx 2020).

// rateLimit, in bits a sample, is the cost of the signal itself.
const rateLimit = 32

var (
	domainLabels = [...]string{study.TimeOnly: "time only", study.TFOnly: "TF only", study.Direct: "direct synthesis", study.Both: "both domains"}
	// spending lists the parameters that say how a setting spends its bits.
	spending = []string{"pT", "bT", "pTF", "bTF", "solver"}
)

// redundancy is the number of real coefficients a sample.
func redundancy(d *study.Data) func(row int) float64 {
	transform, channels, hop := d.Dim("transform"), d.Dim("channels"), d.Dim("hop")
	return func(row int) float64 {
		if transform.At(row).Word == "mdct" {
			return 1
		}
		if channels != nil && hop != nil {
			if r := channels.Computed.At(row).Float() / hop.Computed.At(row).Float(); r > 0 {
				return r
			}
		}
		return 2
	}
}

func (b *builder) budgetBars() error {
	pT, pTF, ratio := b.Data.Dim("pT"), b.Data.Dim("pTF"), redundancy(b.Data)
	budget := func(row int) float64 { return math.Round(1e9*(pT.At(row).Number+ratio(row)*pTF.At(row).Number)) / 1e9 }
	all := len(b.Rows)
	if b.View = b.Where(func(row int) bool { return pT.At(row).Number > 0 && budget(row) < 1 }); len(b.Rows) < all {
		b.remark("Left out: p_{T} = 0, and budgets of 100 %% or more.")
	}
	if len(b.Rows) == 0 {
		return errors.New("no case has pT above 0 and a budget below 100 %")
	}
	column := Column{Name: "budget", Label: "kept values per sample", Share: true}
	if r := ratio(b.Rows[0]); !slices.ContainsFunc(b.Rows, func(row int) bool { return ratio(row) != r }) {
		column.Label = "budget p_{T} + " + valueLabel(Column{}, study.Number(r)) + " p_{TF}"
	}
	return b.barsAlong(b.Data.Derive(column, func(row int) Value { return study.Number(budget(row)) }).MadeFrom("pT", "pTF"), Names{"pTF"})
}

// besidesSpending lists what varies in v other than shares, depths and the
// choice of direct synthesis.
func besidesSpending(v study.View) []*study.Dim {
	dims, solver := varied(v, spending...), v.Data.Dim("solver")
	if v.Where(func(row int) bool { return solver.At(row).Word != "direct" }).Varies(solver) {
		dims = append(dims, solver)
	}
	return dims
}

// options returns the settings of v that can be compared with each other.
func (s *selection) options(v study.View, rate study.Metric) []study.Option {
	options, partial := v.Options(s.metric, rate)
	if partial > 0 {
		s.remark("Settings that lack a signal are left out.")
	}
	if others := besidesSpending(v); len(others) > 0 {
		s.caution("The best is also taken over %s.", dimLabels(others))
	}
	return options
}

// splitOptions makes the facets and returns the options of each below the rate limit.
func (b *builder) splitOptions(rate study.Metric) ([][]study.Option, error) {
	if err := cmp.Or(b.needRate(rate), b.split()); err != nil {
		return nil, err
	}
	b.intervals = false
	options, total := make([][]study.Option, len(b.facets)), 0
	for i, f := range b.facets {
		options[i] = slices.DeleteFunc(b.options(f.View, rate), func(o study.Option) bool { return o.BitsPerSample >= rateLimit })
		total += len(options[i])
	}
	if total == 0 {
		return nil, errors.New("no setting has every signal and less than 32 bits a sample")
	}
	return options, nil
}

// spent returns the values of the spending parameters in a row.
func spent(d *study.Data, row int) (values []Value) {
	for _, dim := range d.Named(spending...) {
		values = append(values, dim.At(row))
	}
	return values
}

func score(o study.Option) float64 { return study.Estimated(o.Scores).Mean }

// recordOption notes a setting that is drawn, at the given rates in bit/s.
func (b *builder) recordOption(f facet, o study.Option, rateNames []string, rates ...float64) {
	b.header = slices.Concat([]string{"domain"}, rateNames, spending, []string{"n"}, estimateHeader(b.metric.Name))
	head := []Value{study.Word(domainLabels[o.Domain])}
	for _, r := range rates {
		head = append(head, study.Number(r))
	}
	e := b.estimate(o.View)
	b.record(f, head, spent(b.Data, o.Rows[0]), []Value{count(e.N)}, estimateValues(e))
}

func (b *builder) bestRate() error {
	rate := b.Data.Metric(cmp.Or(b.spec.X, "bitrate"))
	options, err := b.splitOptions(rate)
	if err != nil {
		return err
	}
	b.x.Label, b.x.Log = label(rate.Column)+" (kbit/s)", b.spec.XScale != "linear"
	b.remark("Best mean at or below each rate, under %d bits a sample.", rateLimit)
	for domain, name := range domainLabels {
		style, drawn := chart.Series([]int{0, 2, 4, 1}[domain]), false
		style.Dashes, style.Radius = chart.Series((domain+1)%4).Dashes, 1.2
		for i, f := range b.facets {
			steps := frontier(options[i], study.Domain(domain))
			var xs, ys, cornerXs, cornerYs []float64
			for k, o := range steps {
				until := options[i][len(options[i])-1].Rate
				if k+1 < len(steps) {
					until = steps[k+1].Rate
				}
				xs, ys = append(xs, o.Rate/1000, until/1000), append(ys, score(o), score(o))
				cornerXs, cornerYs = append(cornerXs, o.Rate/1000), append(cornerYs, score(o))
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

// frontier returns the options of a domain that beat all that cost no more.
func frontier(options []study.Option, domain study.Domain) (steps []study.Option) {
	for _, o := range options {
		switch last := len(steps) - 1; {
		case o.Domain != domain || last >= 0 && score(o) <= score(steps[last]):
		case last >= 0 && o.Rate == steps[last].Rate:
			steps[last] = o
		default:
			steps = append(steps, o)
		}
	}
	return steps
}

// placed is an option at its time and time-frequency bit rates.
type placed struct {
	study.Option
	time, tf float64
}

// bestPlaced keeps the best time-only or two-domain option at each pair of rates.
func bestPlaced(d *study.Data, options []study.Option) (best []placed) {
	index := map[[2]float64]int{}
	for _, o := range options {
		p := placed{Option: o, time: study.Round(o.Mean(func(row int) float64 { return d.Rows[row].TimeRate }))}
		if o.Domain == study.Both {
			p.tf = study.Round(o.Mean(func(row int) float64 { return d.Rows[row].TFRate }))
		}
		if drawable := p.time > 0 && (o.Domain == study.TimeOnly || p.tf > 0); !drawable {
			continue
		}
		if i, ok := index[[2]float64{p.time, p.tf}]; !ok {
			index[[2]float64{p.time, p.tf}], best = len(best), append(best, p)
		} else if score(o) > score(best[i].Option) {
			best[i] = p
		}
	}
	return best
}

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
			scale.Include(score(p.Option))
			if depths = append(depths, depth(p)); p.Domain == study.Both {
				points++
			}
		}
	}
	if points == 0 {
		return errors.New("no case has bits in both domains")
	} else if len(depths) > maxPoints*len(b.facets) {
		return tooMany(len(depths), "points", maxPoints*len(b.facets))
	}
	for i, f := range b.facets {
		// Curves go under the points, and large points under small ones.
		slices.SortStableFunc(best[i], func(p, q placed) int {
			return cmp.Or(cmp.Compare(p.Domain, q.Domain), cmp.Compare(depth(q), depth(p)))
		})
		for _, p := range best[i] {
			s := style(depth(p))
			if s.Color = scale.At(score(p.Option)); p.Domain == study.Both {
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
		b.chart.Legend.Keys = append(b.chart.Legend.Keys, chart.Key{Label: plural(int(depths[i]), "bit"), Style: style(depths[i])})
	}
	b.x.Label, b.y.Label = "time-domain rate (kbit/s)", "TF-domain rate (kbit/s)"
	b.onInfinity = "Infinite values have the scale's end colour."
	b.remark("Points: both domains, the best mean at each place. Curves: time only, at the same total rate. Under %d bits a sample.", rateLimit)
	if slices.Contains(b.Levels(b.Data.Bits), study.Word("unequal")) {
		b.remark("Size shows the greater depth.")
	}
	return nil
}

// equalRate samples x + y = total from left to right, evenly on logarithmic axes.
func equalRate(total float64) (xs, ys []float64) {
	for u := -10.0; u <= 10; u += 0.1 {
		xs, ys = append(xs, total/(1+math.Exp(-u))), append(ys, total/(1+math.Exp(u)))
	}
	return xs, ys
}
