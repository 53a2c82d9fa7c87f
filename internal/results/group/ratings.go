package group

import (
	"slices"

	"gonum.org/v1/gonum/floats"

	"audiorecon/internal/results"
	"audiorecon/internal/results/stats"
)

// For returns the data from which the statistics of a measure are computed: see results.Table.For.
func (d *Data) For(measure string) *Data {
	if d.ByListener || !d.Metric(measure).Rated {
		return d
	}
	return d.byListener()
}

func (d *Data) indexRatings() *Data {
	rated, _ := Index(d.Table.For(d.RatedMeasure()), d.naming) // its rows are as valid as those of d
	return rated
}

// Ratings lists the scores of all the rows' ratings, each once, even if the config asks for its case in two ways.
func (v View) Ratings() []float64 {
	type identity struct {
		results.Rating
		method, study int
	}
	d := v.Data
	seen := map[identity]bool{}
	var scores []float64
	for _, row := range v.Rows {
		for _, rating := range d.Rows[row].Ratings {
			id := identity{rating, d.Method.Code(row), d.Study.Code(row)}
			if !seen[id] || !d.Rows[row].Repeat {
				scores = append(scores, rating.Score)
			}
			seen[id] = true
		}
	}
	return scores
}

// ConditionParameters lists the parameters that tell apart several conditions of one method in a trial. v must be ByListener.
func (v View) ConditionParameters() (factors []*Factor) {
	d := v.Data
	trial := d.Derive(results.Column{}, func(row int) results.Value { return results.Word(d.Rows[row].Ratings[0].Trial) })
	methodsInTrials := v.Split(d.Study, d.Method, trial)
	for _, f := range v.Varied() {
		if slices.ContainsFunc(methodsInTrials, func(g Group) bool { return g.Varies(f.Setting) }) {
			factors = append(factors, f)
		}
	}
	return factors
}

// EstimateOf summarizes a measure in the cases of one setting: over listeners if it is Rated, and otherwise as Estimate does.
func (v View) EstimateOf(m Metric) stats.Estimate {
	if !m.Rated {
		return v.Estimate(m.At)
	}
	position := map[string]int{}
	var sums, counts []float64
	for _, row := range v.Rows {
		for _, rating := range v.Data.Rows[row].Ratings {
			if _, known := position[rating.Listener]; !known {
				position[rating.Listener] = len(sums)
				sums = append(sums, 0)
				counts = append(counts, 0)
			}
			sums[position[rating.Listener]] += rating.Score
			counts[position[rating.Listener]]++
		}
	}
	floats.Div(sums, counts)
	return stats.Estimated(sums)
}

// Sharing returns the rows of v whose key also occurs in w.
func Sharing[K comparable](v, w View, key func(row int) K) View {
	inW := make(map[K]bool, len(w.Rows))
	for _, row := range w.Rows {
		inW[key(row)] = true
	}
	return v.Where(func(row int) bool { return inW[key(row)] })
}

// onSharedSignals keeps each listener's ratings of the signals that the listener has rated on both
// sides. Otherwise a difference between signals would count as one between methods.
func (v View) onSharedSignals(w View) (View, View) {
	d := v.Data
	key := func(row int) [2]int { return [2]int{d.Unit.Code(row), d.Signal.Code(row)} }
	return Sharing(v, w, key), Sharing(w, v, key)
}
