package auditory

import (
	"math"
	"math/cmplx"

	"audiorecon/dsp/internal/kernel"
)

const bands = 8

// modulationFilters holds, as the Modulate kernel reads them, each band's gain
// and pole; for band 0, a low-pass, its gain and denominator.
var modulationFilters, bandCentres = designModulation()

func designModulation() (filters [bands][3]float64, centres [bands]float64) {
	k := math.Tan(2.5 * math.Pi / envelopeRate)
	d := 1 + math.Sqrt2*k + k*k
	filters[0] = [3]float64{k * k / d, 2 * (k*k - 1) / d, (1 - math.Sqrt2*k + k*k) / d}
	for m := 1; m < bands; m++ {
		centre, width := 5.0, 5.0
		if m >= 2 {
			centre = 10 * math.Pow(5.0/3, float64(m-2))
			width = centre / 2
		}
		radius := math.Exp(-math.Pi * width / envelopeRate)
		pole := cmplx.Rect(radius, 2*math.Pi*centre/envelopeRate)
		filters[m] = [3]float64{1 - radius, real(pole), imag(pole)}
		centres[m] = centre
	}
	return filters, centres
}

// A comparer runs both signals' modulation filterbanks and correlates them.
type comparer struct {
	states  [2][vectors][bands][2]vector
	outputs [2][frameLength][bands]vector
	sums    [vectors][bands][5]vector
}

// compare returns a frame's instantaneous similarity q and its energy E.
func (c *comparer) compare(e *ear, reference, test *envelope) (q, energy float64) {
	k := kernel.Active
	clear(c.sums[:])
	for v := range e.usedVectors() {
		for i, u := range [2]*envelope{reference, test} {
			k.Modulate(&c.outputs[i][0][0][0], &c.states[i][v][0][0][0], &u[v][0][0], &modulationFilters[0][0], frameLength)
			flush(c.states[i][v][:])
		}
		k.Moments(&c.sums[v][0][0][0], &c.outputs[0][0][0][0], &c.outputs[1][0][0][0], frameLength)
	}
	for m := range bands {
		var total [5]float64
		count := 0.0
		for channel, centre := range e.centres {
			if centre > 4*bandCentres[m] {
				count += frameLength
				for i := range total {
					total[i] += c.sums[channel/lanes][m][i][channel%lanes]
				}
			}
		}
		x := total[0] / count
		y := total[1] / count
		xx := total[2] / count
		yy := total[3] / count
		xy := total[4] / count
		q += yy * pearson(xx-x*x, yy-y*y, xy-x*y)
		energy += yy
	}
	if energy == 0 {
		return 1, 0
	}
	return q / energy, energy
}

func pearson(varianceX, varianceY, covariance float64) float64 {
	const flat = 1e-18
	switch {
	case varianceX < flat && varianceY < flat:
		return 1
	case varianceX < flat || varianceY < flat:
		return 0
	}
	return covariance / math.Sqrt(varianceX*varianceY)
}
