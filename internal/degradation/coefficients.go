package degradation

import (
	"slices"

	"audiorecon/dsp"
	"audiorecon/internal/amplitude"
	"audiorecon/internal/parameter"
)

// Coefficients is a signal's transform while it is being degraded. Afterwards, the
// fraction pTF of it is selected, and each selected value is passed through the Sensor.
type Coefficients struct {
	Source *Source
	Frame  *dsp.Frame
	// Sensor starts as one that neither clips nor quantizes.
	Sensor dsp.Sensor
	// KeptFrames starts as all true. A degradation drops a frame by setting its element to false.
	KeptFrames []bool

	clean, current *spectrum
	cache          *Cache
}

// A spectrum is the real and imaginary parts of a signal's coefficients. It never changes.
type spectrum struct {
	values []float64
	peak   float64
}

func newSpectrum(values []float64) *spectrum { return &spectrum{values, amplitude.Peak(values)} }

type analysisKey struct {
	source *Source
	frame  *dsp.Frame
}

func degradeCoefficients(source *Source, v *parameter.Values, frame *dsp.Frame, cache *Cache) *Coefficients {
	clean := cache.clean.get(analysisKey{source, frame}, func() *spectrum { return newSpectrum(frame.Analyse(source.Samples)) })
	c := &Coefficients{
		Source:     source,
		Frame:      frame,
		Sensor:     exactSensor,
		KeptFrames: slices.Repeat([]bool{true}, frame.Frames()),
		clean:      clean,
		current:    clean,
		cache:      cache,
	}
	for _, d := range active(v) {
		if d.ApplyToCoefficients != nil {
			d.ApplyToCoefficients(c, v)
		}
	}
	return c
}

// observe returns the observed coefficients, which are 0 where dropped, and their feasible intervals.
func (c *Coefficients) observe(v *parameter.Values) ([]float64, *dsp.Box) {
	observed := c.Frame.Range().New()
	box := dsp.NewBox(c.Frame.Range())
	// Marking first lets the long vectors be filled in order, which is much faster.
	kept := make([]bool, len(observed))
	c.rank(v).visitKept(CoefficientFraction.Of(v), func(bin, frame int) {
		re, im := c.Frame.Index(bin, frame)
		kept[re] = c.KeptFrames[frame]
		kept[im] = c.KeptFrames[frame]
	})
	for i := range trueIndices(kept) {
		observed[i] = c.Sensor.Observe(c.current.values[i])
		box.Lo[i], box.Hi[i] = c.Sensor.Interval(observed[i])
	}
	return observed, box
}
