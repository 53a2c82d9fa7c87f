package chart

import (
	"fmt"
	"testing"

	"gonum.org/v1/plot/vg"
)

func TestHatchLinesSkipTheGapOfAConcaveShape(t *testing.T) {
	letterU := []vg.Point{{X: 0, Y: 0}, {X: 3, Y: 0}, {X: 3, Y: 2}, {X: 2, Y: 2}, {X: 2, Y: 1}, {X: 1, Y: 1}, {X: 1, Y: 2}, {X: 0, Y: 2}}
	if got := fmt.Sprint(hatchLines(letterU, 0, 1)); got != "[[{0 0.5} {3 0.5}] [{0 1.5} {1 1.5}] [{2 1.5} {3 1.5}]]" {
		t.Error(got)
	}
}
