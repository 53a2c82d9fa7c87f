package stats

import (
	"math"
	"testing"
)

func TestQuartiles(t *testing.T) {
	if got := Quartiles([]float64{8, 0, math.Inf(1), 4, 12, 16}); got != [5]float64{0, 5, 10, 15, math.Inf(1)} {
		t.Error(got)
	}
}
