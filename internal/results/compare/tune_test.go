package compare

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"audiorecon/internal/results"
	"audiorecon/internal/results/group"
	"audiorecon/internal/results/resultstest"
	"audiorecon/internal/results/tuning"
)

var development = results.Filter{"signal.split": {results.Word("dev")}}

// compared scores a cell for each combination of the axes, and returns them by their values.
func compared(t *testing.T, lines []string, r Request, metric string, axes ...string) (*Comparison, map[string]Score, error) {
	t.Helper()
	d, err := group.Index(resultstest.Table(lines...), results.Naming{})
	if err != nil {
		t.Fatal(err)
	}
	r.Metric = d.Metric(metric)
	if r.Tuning != nil {
		r.Tuning.Shown = axes
	}
	c, err := New(d, r)
	if err != nil {
		return nil, nil, err
	}
	c.Axes = c.Data.FactorsNamed(axes...)
	scores := map[string]Score{}
	for _, g := range c.Split(c.Axes...) {
		scores[strings.Trim(fmt.Sprint(g.Values), "[]")] = c.AddCell(g.View, g.Values...).Score(c.Metric.At)
	}
	return c, scores, nil
}

func overP(using results.Filter) *tuning.Request {
	return &tuning.Request{Tune: results.Tune{Over: results.Names{"p"}, Using: using}}
}

// A dataSet has a tuned and a plain method, on speakers with different numbers of signals. Some scores are undefined.
type dataSet struct {
	lines    []string
	speakers []int
	tuned    [2][3][]float64 // by level, candidate and signal
	plain    [2][]float64
}

func isDevelopment(signal int) bool { return signal%3 == 0 }

func newDataSet(random *rand.Rand, metric string) (s dataSet) {
	s.lines = []string{"signal approach level p signal.speaker signal.split " + metric}
	for signal := range 6 + random.IntN(8) {
		s.speakers = append(s.speakers, min(random.IntN(5), 2))
		split := map[bool]string{true: "dev", false: "test"}[isDevelopment(signal)]
		draw := func(setting string) float64 {
			score := 10 * random.Float64()
			if random.IntN(20) == 0 {
				score = math.NaN()
			}
			s.lines = append(s.lines, fmt.Sprint("s", signal, " ", setting, " ", s.speakers[signal], " ", split, " ", score))
			return score
		}
		for level := range 2 {
			s.plain[level] = append(s.plain[level], draw(fmt.Sprint("Old ", level, " -")))
			for p := range 3 {
				s.tuned[level][p] = append(s.tuned[level][p], draw(fmt.Sprint("New ", level, " ", p)))
			}
		}
	}
	return s
}

// best returns the candidate with the best sum on some signals, or -1.
func (s dataSet) best(level int, sign float64, chooses func(signal int) bool) int {
	var sums [3]float64
	for signal := range s.speakers {
		anyScore := slices.ContainsFunc(s.tuned[level][:], func(scores []float64) bool { return !math.IsNaN(scores[signal]) })
		for p := range sums {
			if anyScore && chooses(signal) {
				sums[p] += sign * s.tuned[level][p][signal]
			}
		}
	}
	best := -1
	for p, sum := range sums {
		if !math.IsNaN(sum) && (best < 0 || sum > sums[best]) {
			best = p
		}
	}
	return best
}

// samples lists what each cell should average.
func (s dataSet) samples(sign float64, split, paired bool) map[string][]float64 {
	samples := map[string][]float64{}
	for signal, speaker := range s.speakers {
		if split && isDevelopment(signal) {
			continue
		}
		chooses := func(other int) bool { return other != signal }
		if split {
			chooses = isDevelopment
		}
		for level := range 2 {
			add := func(method string, x float64) {
				if !math.IsNaN(x) {
					key := fmt.Sprint(method, " ", level, " ", speaker)
					samples[key] = append(samples[key], x)
				}
			}
			baseline := 0.0
			if paired {
				baseline = s.plain[level][signal]
			} else {
				add("Old", s.plain[level][signal])
			}
			p := s.best(level, sign, chooses)
			if p >= 0 {
				add("New", s.tuned[level][p][signal]-baseline)
			}
		}
	}
	return samples
}

func wantMeans(t *testing.T, scores map[string]Score, samples map[string][]float64) {
	t.Helper()
	for key, score := range scores {
		if score.N != len(samples[key]) {
			t.Fatalf("%s has %v, want %v", key, score.Samples, samples[key])
		}
	}
	for key, values := range samples {
		sum := 0.0
		for _, x := range values {
			sum += x
		}
		if !resultstest.Near(scores[key].Mean, sum/float64(len(values))) {
			t.Fatalf("%s has %v, want the mean of %v", key, scores[key].Mean, values)
		}
	}
}

func TestMeansByAttributeAreThoseOfAPlainCalculation(t *testing.T) {
	random := rand.New(rand.NewPCG(25, 1))
	for range 50 {
		s := newDataSet(random, "gain")
		samples := map[string][]float64{}
		for signal, speaker := range s.speakers {
			defined := slices.DeleteFunc([]float64{s.plain[0][signal], s.plain[1][signal]}, math.IsNaN)
			if len(defined) > 0 {
				key := fmt.Sprint(speaker)
				samples[key] = append(samples[key], (defined[0]+defined[len(defined)-1])/2)
			}
		}
		c, scores, err := compared(t, s.lines, Request{Filter: results.Filter{"approach": {results.Word("Old")}}}, "gain", "signal.speaker")
		if err != nil || c.Imbalances() != nil {
			t.Fatal(err, c.Imbalances())
		}
		wantMeans(t, scores, samples)
	}
}

func TestTunedMeansAreThoseOfAPlainCalculation(t *testing.T) {
	random := rand.New(rand.NewPCG(25, 2))
	checked := 0
	for i := range 240 {
		metric := []string{"gain", "error"}[i%2]
		sign := []float64{1, -1}[i%2]
		split := i/2%2 == 0
		paired := i/4%2 == 0
		s := newDataSet(random, metric)
		r := Request{Tuning: overP(nil)}
		if split {
			r.Tuning.Using = development
		}
		if paired {
			r.Against = old
		}
		c, scores, err := compared(t, s.lines, r, metric, "approach", "level", "signal.speaker")
		samples := s.samples(sign, split, paired)
		if err != nil && len(samples) == 0 {
			continue
		}
		if err != nil || c.Averaged() != nil {
			t.Fatal(err, s.lines)
		}
		wantMeans(t, scores, samples)
		checked++
	}
	if checked < 200 {
		t.Errorf("only %d data sets were checked", checked)
	}
}

func TestMethodsMustHaveTheSameSignalsAtEachValueOfAnAttribute(t *testing.T) {
	lines := []string{"signal approach signal.speaker gain", "a New x 1", "b New x 1", "c New y 1", "a Old x 1", "c Old y 1"}
	c, _, _ := compared(t, lines, Request{}, "gain", "approach", "signal.speaker")
	got := c.Imbalances()
	if len(got) != 1 || !strings.Contains(got[0], "some lack b") {
		t.Error(got)
	}
}

func TestWhatIsChosen(t *testing.T) {
	const header = "signal approach p q signal.split gain error"
	plain := []string{"a New 1 1 dev 1 1", "a New 2 1 dev 2 2", "b New 1 1 test 30 0", "b New 2 1 test 20 0"}
	byError := overP(development)
	byError.By = "error"
	for _, c := range []struct {
		name    string
		rows    []string
		request Request
		want    string // the mean and the chosen values of New, or an error
	}{
		{"the reported signal has no say", plain, Request{Tuning: overP(development)}, "20 [2]"},
		{"another score decides", plain, Request{Tuning: byError}, "30 [1]"},
		{"a filter keeps no signal from choosing", plain, Request{Tuning: overP(development), Filter: results.Filter{"signal.split": {results.Word("test")}}}, "20 [2]"},
		{"each signal gets the other's choice", plain, Request{Tuning: overP(nil)}, "10.5 [1 and 2]"},
		{"a tie goes to the first", []string{"a New 2 1 dev 1 0", "a New 1 1 dev 1 0", "b New 1 1 test 5 0", "b New 2 1 test 6 0"}, Request{Tuning: overP(development)}, "5 [1]"},
		{"a lacking case wins nothing", []string{"a New 1 1 dev 5 0", "a New 1 2 dev 1 0", "a New 2 1 dev 4 0", "a New 2 2 dev - 0",
			"b New 1 1 test 7 0", "b New 1 2 test 7 0", "b New 2 1 test 8 0", "b New 2 2 test 8 0"}, Request{Tuning: overP(development)}, "7 [1]"},
		{"a tied parameter is chosen too", []string{"a New 1 1 dev 1 0", "a New 2 4 dev 2 0", "b New 1 1 test 5 0", "b New 2 4 test 6 0"}, Request{Tuning: overP(development)}, "6 [2 4]"},
		{"the baseline is tuned too", append([]string{"a Old 1 1 dev 9 0", "a Old 2 1 dev 0 0", "b Old 1 1 test 4 0", "b Old 2 1 test 99 0"}, plain...),
			Request{Tuning: overP(development), Against: old, Filter: results.Filter{"approach": {results.Word("New")}}}, "16 [2]"},
		{"uneven candidates", append([]string{"a New 1 2 dev 9 0"}, plain...), Request{Tuning: overP(development)}, "different settings of q"},
		{"no development signal", plain[2:], Request{Tuning: overP(development)}, "selects no signal"},
		{"no other signal", plain[:2], Request{Tuning: overP(development)}, "none is left to report"},
		{"one signal", plain[:2], Request{Tuning: overP(nil)}, "only one signal"},
		{"no development score", append([]string{"a New 1 1 dev - 0"}, plain[2:]...), Request{Tuning: overP(development)}, "nothing can be chosen"},
	} {
		comparison, scores, err := compared(t, append([]string{header}, c.rows...), c.request, "gain", "approach")
		if err != nil {
			if !strings.Contains(err.Error(), c.want) {
				t.Errorf("%s: %v", c.name, err)
			}
			continue
		}
		got := fmt.Sprint(scores["New"].Mean, scores["New"].chosen)
		if got != c.want || comparison.Imbalances() != nil {
			t.Errorf("%s: got %s and %q, want %s", c.name, got, comparison.Imbalances(), c.want)
		}
	}
}
