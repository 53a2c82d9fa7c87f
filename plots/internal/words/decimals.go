package words

import (
	"math"

	"audiorecon/internal/results"
	"audiorecon/internal/results/stats"
)

// Decimals returns the number of decimal places for some estimates of a measure. It is more than
// usual if the largest needs that for two significant digits, or if another would be printed
// as zero. A level in decibels, or a grade, that is printed as zero beside larger ones is negligible.
func Decimals(c results.Column, usual int, estimates []stats.Estimate) int {
	const most = 15
	var sizes []float64
	largest := 0.0
	for _, e := range estimates {
		size := math.Abs(e.Mean)
		if e.N > 1 && e.High-e.Mean > size {
			size = e.High - e.Mean
		}
		if size > c.Precision(0, 0) && !stats.Infinite(size) {
			sizes = append(sizes, size)
			largest = max(largest, size)
		}
	}
	isGrade := c.Range != nil && c.Range.Min < 0
	decimals := usual
	for _, size := range sizes {
		printedAsZero := size < 0.5*math.Pow10(-usual)
		negligible := c.Unit == "dB" || isGrade || size <= c.Precision(largest, 0)
		if printedAsZero && !negligible || size == largest && (printedAsZero || c.Unit != "dB") {
			decimals = max(decimals, 1-int(math.Floor(math.Log10(size))))
		}
	}
	return min(decimals, most)
}
