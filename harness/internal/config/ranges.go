package config

import (
	"math"
	"math/big"
	"strings"

	"audiorecon/experiments"
)

// maxFactors bounds a logarithmic range, whose exact decimals grow with each value.
const maxFactors = 1000

// span expands {from, to, step} or {from, to, factor} in exact decimals.
func (n node) span(d experiments.Parameter) ([]experiments.Value, error) {
	var from, to, step, factor *big.Rat
	inUnit := 0 // how many of from, to and step have the parameter's other unit
	exact := func(d experiments.Parameter) form[*big.Rat] {
		return form[*big.Rat]{read: func(n node) (*big.Rat, error) {
			s, err := n.scalar()
			r := decimal(s, d.Share)
			if counted := amount(s, d.Suffix); counted != nil {
				r, inUnit = counted, inUnit+1
			}
			if err == nil && r == nil {
				err = n.errorf("%s takes a number, not %q%s", n.key, s, spellingHint(s))
			}
			return r, err
		}}
	}
	err := n.fields([]field{{"from", exact(d).into(&from)}, {"to", exact(d).into(&to)}, {"step", exact(d).into(&step)},
		{"factor", exact(experiments.Parameter{}).into(&factor)}})
	var numbers []float64
	switch {
	case err != nil:
	case from == nil || to == nil || (step == nil) == (factor == nil):
		err = n.errorf("a range of %s needs from, to and step, or from, to and factor", n.key)
	case inUnit > 0 && (inUnit < 2 || step != nil && inUnit < 3):
		err = n.errorf("a range of %s needs %s on from, to and any step, or on none", n.key, d.Suffix)
	case step != nil:
		numbers, err = n.bySteps(from, to, step)
	default:
		numbers, err = n.byFactors(from, to, factor)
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

func (n node) bySteps(from, to, step *big.Rat) ([]float64, error) {
	steps := new(big.Rat).Sub(to, from)
	if step.Sign() == 0 || steps.Quo(steps, step).Sign() < 0 {
		return nil, n.errorf("the step of %s does not lead from its from to its to", n.key)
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

func (n node) byFactors(from, to, factor *big.Rat) ([]float64, error) {
	steps := math.Log(toFloat(to)/toFloat(from)) / math.Log(toFloat(factor))
	if from.Sign() <= 0 || factor.Sign() <= 0 || !(steps >= 0) || math.IsInf(steps, 0) {
		return nil, n.errorf("the factor of %s does not lead from its from to its to; all three must be above 0", n.key)
	}
	if steps >= maxFactors {
		return nil, n.errorf("%s has more than the limit of %d values by factors", n.key, maxFactors)
	}
	// A root such as 3.162 or 3.163 is meant to arrive at the end.
	const slack = 0.01
	numbers := make([]float64, int(steps+slack)+1)
	for i := range numbers {
		if numbers[i] = toFloat(from); i > 0 && math.Abs(float64(i)-steps) < slack {
			numbers[i] = toFloat(to)
		}
		from.Mul(from, factor)
	}
	return numbers, nil
}

// amount reads a number in the given unit, such as 64 ms or 0.064 s, or returns nil.
func amount(s, unit string) *big.Rat {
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
