package words

import (
	"testing"

	"audiorecon/internal/results"
	"audiorecon/internal/results/stats"
)

func TestOneGradeNearZeroAddsNoDecimals(t *testing.T) {
	grade := results.Column{Range: &results.Range{Min: -4, Max: 0}}
	nearZero := stats.Estimate{Mean: -0.004, N: 1}
	if got := Decimals(grade, 2, []stats.Estimate{{Mean: -3, N: 1}, nearZero}); got != 2 {
		t.Errorf("beside a large grade it gets %d decimals, want 2", got)
	}
	if got := Decimals(grade, 2, []stats.Estimate{nearZero}); got != 4 {
		t.Errorf("alone it gets %d decimals, want 4", got)
	}
}
