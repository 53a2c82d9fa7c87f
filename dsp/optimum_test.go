package dsp

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/mat"
)

// tiny has 8 samples and 16 real degrees of freedom in its coefficients.
func tiny(d Design) Reconstruction {
	f := d.Frame(8, 1)
	x := noise(seeded(6), f.length)
	r := Reconstruction{Frame: f, Time: NewBox(f.Domain()), Coefficients: NewBox(f.Range())}
	for _, i := range []int{0, 1, 3, 6} {
		r.Time.Lo[i], r.Time.Hi[i] = x[i]-0.1, x[i]+0.1
	}
	r.Time.Lo[4] = x[4] - 0.1
	c := apply(f, x)
	for n := range 2 {
		re, im := f.Index(1, n)
		for _, i := range []int{re, im} {
			r.Coefficients.Lo[i], r.Coefficients.Hi[i] = c[i]-0.2, c[i]+0.2
		}
	}
	return r
}

// plainObjective states r's problem from the definitions, with no part of the
// solver: dense sums for the transform and loops for the norms. A consistent
// fit becomes an exact penalty.
func plainObjective(r Reconstruction) (objective func(u []float64) float64, dimension int) {
	f, d := r.Frame, r.Frame.design
	type part struct {
		atom         []float64
		index, group int
		count        float64
	}
	var parts []part
	for n := range f.Frames() {
		for bin := range f.Bins() {
			re, im := f.Index(bin, n)
			a, b := make([]float64, f.length), make([]float64, f.length)
			for i := range a {
				unit := make([]float64, f.length)
				unit[i] = 1
				z := definition(d, unit, bin, n)
				a[i], b[i] = real(z), imag(z)
			}
			parts = append(parts, part{a, re, n*f.Bins() + bin, float64(f.Multiplicity(bin))})
			if f.Multiplicity(bin) == 2 {
				parts = append(parts, part{b, im, n*f.Bins() + bin, 2})
			}
		}
	}
	dimension = f.length
	if r.Model == Synthesis {
		dimension = len(parts)
	}
	outside := func(b *Box, i int, v float64) float64 { return max(0, b.Lo[i]-v, v-b.Hi[i]) }
	return func(u []float64) (sum float64) {
		x, c := u, u
		if r.Model == Synthesis {
			x = make([]float64, f.length)
		} else {
			c = make([]float64, len(parts))
		}
		var inTime, inTransform float64
		groups := make([]float64, f.Frames()*f.Bins())
		for k, p := range parts {
			for i, a := range p.atom {
				if r.Model == Synthesis {
					x[i] += p.count * a * c[k]
				} else {
					c[k] += a * x[i]
				}
			}
			groups[p.group] = math.Hypot(groups[p.group], p.count*c[k])
			inTransform = math.Hypot(inTransform, math.Sqrt(p.count)*outside(r.Coefficients, p.index, c[k]))
		}
		for _, magnitude := range groups {
			sum += magnitude
		}
		for i, v := range x {
			inTime = math.Hypot(inTime, outside(r.Time, i, v))
		}
		return sum + [...]float64{100 * (inTime + inTransform), r.Lambda * (inTime + inTransform), r.Lambda / 2 * (inTime*inTime + inTransform*inTransform)}[r.Fit]
	}, dimension
}

// ellipsoid minimises a convex function by the ellipsoid method, which has
// nothing in common with proximal splitting.
func ellipsoid(objective func([]float64) float64, dimension int) float64 {
	n := float64(dimension)
	x := mat.NewVecDense(dimension, noise(seeded(7), dimension))
	least := math.Inf(1)
	shape := mat.NewDense(dimension, dimension, nil)
	for i := range dimension {
		shape.Set(i, i, 30)
	}
	var direction, step mat.VecDense
	for range 32 * dimension * dimension {
		u := x.RawVector().Data
		gradient := mat.NewVecDense(dimension, nil)
		here := objective(u)
		least = min(least, here)
		for i := range u {
			moved := slices.Clone(u)
			moved[i] += 1e-9
			gradient.SetVec(i, objective(moved)-here)
		}
		direction.MulVec(shape.T(), gradient)
		if direction.Norm(2) == 0 {
			break
		}
		direction.ScaleVec(1/direction.Norm(2), &direction)
		step.MulVec(shape, &direction)
		x.AddScaledVec(x, -1/(n+1), &step)
		shape.RankOne(shape, math.Sqrt((n-1)/(n+1))-1, &step, &direction)
		shape.Scale(n/math.Sqrt(n*n-1), shape)
	}
	return least
}

func TestEveryFormulationReachesTheOptimum(t *testing.T) {
	for name, d := range map[string]Design{"tight": must(Gabor(Sine, 4, 2, 4)), "loose": must(LooseGabor(Hann, 4, 2, 4)), "mdct": must(MDCT(Sine, 8))} {
		for variant := range 6 {
			r := tiny(d)
			r.Formulation = Formulation{Model: Model(variant % 2), Fit: Fit(variant / 2), Lambda: 2.5}
			t.Run(fmt.Sprint(name, r.Formulation), func(t *testing.T) {
				want := ellipsoid(plainObjective(r))
				for _, r.Algorithm = range []Algorithm{General, Tight} {
					if r.Algorithm == Tight && !d.parseval {
						continue
					}
					for _, rho := range []float64{1, 1.4} {
						r.AutoSteps = rho != 1
						e := solved(t, r, Options{Iterations: 20000, Tolerance: 1e-10, Steps: Steps{Rho: rho}})
						near(t, fmt.Sprint("objective of algorithm ", r.Algorithm, " at ρ ", rho), e.Objective, want, 1e-4)
						if r.Fit == Consistent {
							near(t, "violation", e.Violation, 0, 1e-5)
						}
					}
				}
			})
		}
	}
}

func TestLargeLambdaApproachesConsistency(t *testing.T) {
	r := tiny(must(Gabor(Sine, 4, 2, 4)))
	o := Options{Iterations: 200000, Tolerance: 1e-11}
	want := solved(t, r, o).Signal
	for _, r.Fit = range []Fit{Distance, Squared} {
		var apart []float64
		for _, r.Lambda = range []float64{1, 30, 10000} {
			apart = append(apart, largestDifference(solved(t, r, o).Signal, want))
		}
		if apart[0] < 0.1 || apart[1] > apart[0]/3 || apart[2] > 0.005 {
			t.Errorf("fit %d: distances from the consistent solution are %v", r.Fit, apart)
		}
	}
}
