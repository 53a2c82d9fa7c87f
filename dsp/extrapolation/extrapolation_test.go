package extrapolation

import (
	"context"
	"errors"
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"

	"audiorecon/dsp/ar"
	"audiorecon/dsp/internal/testsignal"
)

func TestAwkwardGaps(t *testing.T) {
	for _, c := range testsignal.AwkwardGaps() {
		for _, e := range []ar.Estimator{ar.Burg, ar.LPC} {
			y, known := testsignal.Gapped(c.Signal, c.Gaps)
			m := ar.Model{Estimator: e, Order: 48, Context: 300}
			x, err := Solve(t.Context(), y, known, m, 1)
			if err != nil {
				t.Fatal(err)
			}
			c.Check(t, x, known)
			if again, _ := Solve(t.Context(), y, known, m, 3); !slices.Equal(again, x) {
				t.Errorf("%s: workers changed the result", c.Name)
			}
		}
	}
}

func TestTwoLevelsAreCrossfaded(t *testing.T) {
	y, known := testsignal.Gapped([]float64{2, 2, 2, 2, 0, 0, 0, 0, 0, 6, 6, 6, 6}, [][2]int{{4, 9}})
	x, err := Solve(t.Context(), y, known, ar.Model{Order: 2, Context: 4}, 1)
	if want := []float64{2, 4 - math.Sqrt2, 4, 4 + math.Sqrt2, 6}; err != nil || !floats.EqualApprox(x[4:9], want, 1e-14) {
		t.Errorf("got %v, %v; want %v", x, err, want)
	}
}

func TestCancelling(t *testing.T) {
	y, known := testsignal.Gapped(testsignal.Tones(100), [][2]int{{40, 50}})
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := Solve(ctx, y, known, ar.Model{Order: 4, Context: 20}, 1); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}
