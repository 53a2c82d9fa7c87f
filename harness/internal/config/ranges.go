package config

import (
	"math"
	"math/big"
	"strings"

	"audiorecon/experiments"
)

// maxGeometricValues limits a range with a factor, because each value has more exact digits than the last.
const maxGeometricValues = 1000

// expandRange expands {from, to, step} or {from, to, factor} in exact decimals.
func (n node) expandRange(d experiments.Parameter) ([]experiments.Value, error) {
	var from, to, step, factor *big.Rat
	inUnit := 0 // how many of from, to and step are written with a unit, such as ms
	exact := func(d experiments.Parameter) form[*big.Rat] {
		return form[*big.Rat]{read: func(n node) (*big.Rat, error) {
			s, err := n.scalar()
			r := decimal(s, d.Share)
			if q := quantity(s, d.Suffix); q != nil {
				r = q
				inUnit++
			}
			if err == nil && r == nil {
				err = n.errorf("%s takes a number, not %q%s", n.key, s, spellingHint(s))
			}
			return r, err
		}}
	}
	err := n.fields([]field{
		{"from", exact(d).into(&from)},
		{"to", exact(d).into(&to)},
		{"step", exact(d).into(&step)},
		{"factor", exact(experiments.Parameter{}).into(&factor)},
	})
	var numbers []float64
	switch {
	case err != nil:
	case from == nil || to == nil || (step == nil) == (factor == nil):
		err = n.errorf("a range of %s needs from, to and step, or from, to and factor", n.key)
	case inUnit > 0 && (inUnit < 2 || step != nil && inUnit < 3):
		err = n.errorf("a range of %s needs %s on from, to and any step, or on none", n.key, d.Suffix)
	case step != nil:
		numbers, err = n.arithmeticRange(from, to, step)
	default:
		numbers, err = n.geometricRange(from, to, factor)
	}
	values := make([]experiments.Value, len(numbers))
	for i, x := range numbers {
		switch {
		case inUnit > 0:
			values[i] = withSuffix(x, d.Suffix)
		case d.Integer && factor != nil:
			values[i].Number = math.Round(x)
		default:
			values[i].Number = x
		}
	}
	return values, err
}

func (n node) arithmeticRange(from, to, step *big.Rat) ([]float64, error) {
	steps := new(big.Rat).Sub(to, from)
	if step.Sign() == 0 || steps.Quo(steps, step).Sign() < 0 {
		return nil, n.errorf("the step of %s does not lead from the value `from` to the value `to`", n.key)
	}
	if toFloat(steps) >= maxValues {
		return nil, n.errorf("%s has more than the limit of %d values", n.key, maxValues)
	}
	numbers := make([]float64, new(big.Int).Quo(steps.Num(), steps.Denom()).Int64()+1)
	for i := range numbers {
		numbers[i] = toFloat(from)
		from.Add(from, step)
	}
	return numbers, nil
}

func (n node) geometricRange(from, to, factor *big.Rat) ([]float64, error) {
	steps := math.Log(toFloat(to)/toFloat(from)) / math.Log(toFloat(factor))
	if from.Sign() <= 0 || factor.Sign() <= 0 || !(steps >= 0) || math.IsInf(steps, 0) {
		return nil, n.errorf("the factor of %s does not lead from the value `from` to the value `to`; all three must be above 0", n.key)
	}
	if steps >= maxGeometricValues {
		return nil, n.errorf("%s has more than the limit of %d values by factors", n.key, maxGeometricValues)
	}
	// A rounded factor, such as 3.162 or 3.163 for √10, should still end exactly at `to`.
	const tolerance = 0.01 // in steps
	numbers := make([]float64, int(steps+tolerance)+1)
	for i := range numbers {
		numbers[i] = toFloat(from)
		if i > 0 && math.Abs(float64(i)-steps) < tolerance {
			numbers[i] = toFloat(to)
		}
		from.Mul(from, factor)
	}
	return numbers, nil
}

// quantity reads a number in the given unit, such as 64 ms or 0.064 s, or returns nil.
func quantity(s, unit string) *big.Rat {
	s = strings.ReplaceAll(strings.ToLower(s), "×", "x")
	if digits, ok := strings.CutSuffix(s, unit); ok && unit != "" {
		return decimal(digits, false)
	}
	if digits, ok := strings.CutSuffix(s, "s"); ok && unit == "ms" {
		if r := decimal(digits, false); r != nil {
			return r.Mul(r, big.NewRat(1000, 1))
		}
	}
	return nil
}

func withSuffix(x float64, suffix string) experiments.Value {
	return experiments.Value{Word: experiments.Value{Number: x}.String() + suffix}
}
