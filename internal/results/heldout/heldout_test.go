package heldout

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"audiorecon/internal/results"
)

// plainBest tries every candidate, and adds up only the signals outside the fold.
func plainBest(scores [][]float64, better results.Direction, fold Fold) (best int) {
	sums := make([]float64, len(scores))
	for i, candidate := range scores {
		for signal, x := range candidate {
			if !slices.Contains(fold, signal) {
				sums[i] += x
			}
		}
	}
	if better == results.LowerIsBetter {
		return slices.Index(sums, slices.Min(sums))
	}
	return slices.Index(sums, slices.Max(sums))
}

func TestChoicesAreThoseOfAPlainSearch(t *testing.T) {
	random := rand.New(rand.NewPCG(23, 2))
	for range 300 {
		signals := 2 + random.IntN(5)
		scores := make([][]float64, 1+random.IntN(6))
		for i := range scores {
			for range signals {
				scores[i] = append(scores[i], float64(random.IntN(5))) // few values, so that there are ties
			}
		}
		better := []results.Direction{results.HigherIsBetter, results.LowerIsBetter}[random.IntN(2)]
		split := []Fold{random.Perm(signals)[:1+random.IntN(signals-1)]}
		for _, folds := range [][]Fold{LeaveOneOut(signals), split} {
			var want []float64
			times := make([]int, len(scores))
			for _, fold := range folds {
				best := plainBest(scores, better, fold)
				times[best]++
				for _, signal := range fold {
					want = append(want, scores[best][signal])
				}
			}
			got := New(scores, better).CrossValidate(folds)
			if !slices.Equal(got.Scores, want) || got.TimesChosen != slices.Max(times) || times[got.MostChosen] != got.TimesChosen {
				t.Fatalf("%v in direction %d with folds %v: got %+v, want %v chosen %v times", scores, better, folds, got, want, times)
			}
		}
	}
}

func TestMissingAndInfiniteScores(t *testing.T) {
	nan, inf := math.NaN(), math.Inf(1)
	for _, c := range []struct {
		name   string
		scores [][]float64
		want   string
	}{
		{"one signal holds nothing out", [][]float64{{1}, {2}}, "{[2] 1 1}"},
		{"a candidate needs every signal of the choice", [][]float64{{1, 1, 1}, {9, 9, nan}}, "{[1 1 NaN] 0 2}"},
		{"a signal without any score is ignored", [][]float64{{1, 1, nan}, {9, 9, nan}}, "{[9 9 NaN] 1 3}"},
		{"no candidate can be chosen", [][]float64{{nan, nan}}, "{[NaN NaN] 0 0}"},
		{"a held-out infinity has no effect", [][]float64{{5, 5}, {inf, 1}}, "{[5 1] 0 1}"},
		{"a shared infinity hides nothing", [][]float64{{inf, 1, 1}, {inf, 2, 2}}, "{[+Inf 2 2] 1 3}"},
		{"small scores are not tied", [][]float64{{1e-12, 1e-12}, {2e-12, 2e-12}}, "{[2e-12 2e-12] 1 2}"},
		{"no candidates", nil, "{[] 0 0}"},
	} {
		signals := 0
		if c.scores != nil {
			signals = len(c.scores[0])
		}
		if got := fmt.Sprint(New(c.scores, results.HigherIsBetter).CrossValidate(LeaveOneOut(signals))); got != c.want {
			t.Errorf("%s: got %s, want %s", c.name, got, c.want)
		}
	}
}

func TestImprovementsBeatAllEarlierCandidates(t *testing.T) {
	candidates := New([][]float64{{0, 2}, {9, 1}, {0, 3}, {0, 3}, {0, 4}}, results.HigherIsBetter)
	if got := candidates.Improvements(Fold{0}); !slices.Equal(got, []int{0, 2, 4}) {
		t.Error(got)
	}
}

func TestOutcomesArePaired(t *testing.T) {
	pairs := Outcome{Scores: []float64{11, 102}}.Pairs(Outcome{Scores: []float64{10, 100}})
	if fmt.Sprint(pairs) != "[{11 10} {102 100}]" {
		t.Error(pairs)
	}
}
