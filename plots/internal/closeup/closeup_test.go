package closeup

import "testing"

func TestDetailShowsTheEdgesOfAGap(t *testing.T) {
	i := Inspection{Reference: make([]float64, 5000), Observed: make([]float64, 5000), Kept: make([]bool, 5000)}
	i.Reference[2400] = 1
	if from, to := i.detail(); from != 2340 || to != 2460 {
		t.Errorf("with nothing kept, the detail is %d to %d", from, to)
	}
	for n := range i.Kept {
		i.Kept[n] = n <= 2000 || n >= 2800
	}
	if from, to := i.detail(); from != 1800 || to != 3000 {
		t.Errorf("the detail is %d to %d", from, to)
	}
}
