package degradation

import (
	"audiorecon/dsp"
	"audiorecon/internal/frame"
	"audiorecon/internal/parameter"
)

// A Cache keeps the costly steps of one case for the next, which usually differs
// only in a fraction or a bit depth. The zero value is ready. One goroutine may use it.
type Cache struct {
	frame     lastResult[frameKey, *dsp.Frame]
	maskDraws lastResult[maskKey, []float64]
	clean     lastResult[analysisKey, *spectrum]
	noisy     lastResult[noiseKey, *spectrum]
	ranking   lastResult[rankingKey, *ranking]
}

type frameKey struct {
	geometry         frame.Geometry
	samples, workers int
}

// Frame returns the configured frame for a signal with so many samples.
func (c *Cache) Frame(v *parameter.Values, samples, workers int) *dsp.Frame {
	key := frameKey{frame.GeometryOf(v), samples, workers}
	return c.frame.get(key, func() *dsp.Frame { return frame.Design(v).Frame(samples, workers) })
}

// lastResult remembers the last value that was computed. The zero key is never used.
type lastResult[K comparable, V any] struct {
	key   K
	value V
}

func (r *lastResult[K, V]) get(key K, compute func() V) V {
	if key != r.key {
		r.value = compute()
		r.key = key
	}
	return r.value
}
