package degradation

import (
	"cmp"
	"errors"
	"math"
	"math/cmplx"
	"slices"

	"audiorecon/dsp"
	"audiorecon/internal/frame"
	"audiorecon/internal/parameter"
	"audiorecon/internal/results"
)

// A Rule says which coefficients are kept.
type Rule string

// The rules. Mirrored is the authors' rule, which treats the whole spectrogram as one spectrum.
const (
	Largest  Rule = "largest"
	Mirrored Rule = "mirrored"
	Random   Rule = "random"
)

// CoefficientFraction and Selection are the keys pTF and selection.
var (
	CoefficientFraction = parameter.Float(parameter.Declaration{
		Name: "pTF", Label: "p_{TF}", Default: "0",
		Quantity: results.TFFraction, AffectsBitRate: true,
		Numbers: parameter.Fraction,
		Help:    "Fraction of the coefficients that is kept",
	})
	Selection = parameter.Word(parameter.Declaration{
		Name: "selection", Label: "selection", Default: "largest",
		Help: "Which coefficients are kept. The paper's results were computed with `mirrored`",
	}, Largest, Mirrored, Random)
)

// ValidateSelection refuses a rule that does not suit the transform.
func ValidateSelection(v *parameter.Values) error {
	if Selection.Of(v) == Mirrored && !frame.IsGabor(v) {
		return errors.New("selection mirrored needs conjugate pairs, which transform mdct does not have")
	}
	return nil
}

// A ranking is the order in which a rule takes the coefficients. It does not depend on pTF.
type ranking struct {
	frame *dsp.Frame
	rule  Rule
	// width is the number of positions in a frame. A position is frame·width + channel.
	width     int
	positions []int32
}

type rankingKey struct {
	spectrum *spectrum
	rule     Rule
	seed     parameter.Value
}

func (c *Coefficients) rank(v *parameter.Values) *ranking {
	key := rankingKey{spectrum: c.current, rule: Selection.Of(v)}
	if key.rule == Random {
		key.seed = Seed.Of(v)
	}
	return c.cache.ranking.get(key, func() *ranking { return c.newRanking(v) })
}

func (c *Coefficients) newRanking(v *parameter.Values) *ranking {
	r := &ranking{frame: c.Frame, rule: Selection.Of(v), width: c.Frame.Bins()}
	count := c.Frame.Frames() * r.width
	if r.rule == Mirrored {
		r.width = frame.ChannelCount(v)
		count = c.Frame.Frames()*r.width/2 + 1
	}
	priority := make([]float64, count)
	random := c.Source.Random(v, "selection")
	for position := range priority {
		if r.rule == Random {
			priority[position] = random.Float64()
			continue
		}
		bin, n := r.locate(position)
		priority[position] = cmplx.Abs(c.Frame.At(c.current.values, bin, n))
	}
	if r.rule == Mirrored {
		priority[0] /= 2
	}
	r.positions = descendingOrder(priority)
	return r
}

// descendingOrder returns the indices of the values from the largest down. Ties keep their order.
func descendingOrder(values []float64) []int32 {
	// Sorting the values themselves, and not indices into them, avoids cache misses.
	type entry struct {
		value float64
		index int32
	}
	entries := make([]entry, len(values))
	for i, value := range values {
		entries[i] = entry{value, int32(i)}
	}
	slices.SortFunc(entries, func(a, b entry) int {
		if a.value != b.value {
			return cmp.Compare(b.value, a.value)
		}
		return int(a.index - b.index)
	})
	indices := make([]int32, len(values))
	for i, e := range entries {
		indices[i] = e.index
	}
	return indices
}

// locate returns the stored bin and the frame of a position.
func (r *ranking) locate(position int) (bin, n int) {
	bin = position % r.width
	if bin >= r.frame.Bins() {
		bin = r.width - bin
	}
	return bin, position / r.width
}

// total is Q, the number of coefficients with their conjugates.
func (r *ranking) total() int {
	q := 0
	for bin := range r.frame.Bins() {
		q += r.frame.Multiplicity(bin) * r.frame.Frames()
	}
	return q
}

// keptCount is the number of coefficients in a fraction of Q.
func (r *ranking) keptCount(fraction float64) int {
	return int(math.Floor(fraction*float64(r.total()) + 1e-7))
}

// visitKept calls keep for each of the coefficients that make up a fraction of Q.
func (r *ranking) visitKept(fraction float64, keep func(bin, n int)) {
	remaining := r.keptCount(fraction)
	if r.rule == Mirrored {
		q := r.total()
		for _, position := range r.positions[:remaining/2] {
			i := int(position)
			keep(r.locate(i))
			if i > 0 && 2*i < q {
				keep(r.locate(q - i))
			}
		}
		return
	}
	for _, position := range r.positions {
		bin, n := r.locate(int(position))
		remaining -= r.frame.Multiplicity(bin)
		if remaining < 0 {
			return
		}
		keep(bin, n)
	}
}

// SplitsPair reports whether selection mirrored, applied to the full spectrum as the
// authors did, keeps one coefficient of a conjugate pair without the other.
func SplitsPair(source *Source, v *parameter.Values, cache *Cache, workers int) bool {
	if Selection.Of(v) != Mirrored {
		return false
	}
	r := degradeCoefficients(source, v, cache.Frame(v, len(source.Samples), workers), cache).rank(v)
	inPairs := 0
	for _, position := range r.positions[:r.keptCount(CoefficientFraction.Of(v))/2] {
		bin, _ := r.locate(int(position))
		inPairs += r.frame.Multiplicity(bin) - 1
	}
	// The two of a pair are equally large, so only the last one can be alone.
	return inPairs%2 == 1
}
