package auditory

import (
	"math"
	"testing"
)

func TestStreamedReferenceEqualsKept(t *testing.T) {
	x, y := make([]float64, 8000), make([]float64, 8000)
	for i := range x {
		x[i] = math.Sin(0.1*float64(i)) * math.Sin(0.001*float64(i))
		y[i] = x[i] + 0.02*math.Sin(float64(i*i))
	}
	want := NewReference(x, 16000).Similarity(y)
	for _, keep := range []int{0, 17} {
		if got := newReference(x, 16000, keep).Similarity(y); got != want || want >= 1 {
			t.Errorf("keeping %d frames gives %v, and all of them %v", keep, got, want)
		}
	}
}
