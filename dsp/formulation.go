package dsp

import (
	"errors"
	"fmt"
)

// A Model says what the unknown is.
type Model int

// In the analysis model the unknown is the signal (L = Id, K = A); in the
// synthesis model it is the coefficients (L = A*, K = Id).
const (
	Analysis Model = iota
	Synthesis
)

// An Algorithm is a way to hand the paper's problem to Algorithm 1.
type Algorithm int

// Tight is the paper's Algorithm 3, which takes the time constraint as g and
// needs a Parseval frame. General is Algorithm 2, where it is one more h.
const (
	Tight Algorithm = iota
	General
)

// A Fit says how strictly the solution must agree with the observations.
type Fit int

// Consistent keeps the solution inside every box. Distance adds λ·d(·, Γ) for
// each box instead, and Squared adds λ/2·d(·, Γ)² as the smooth term.
const (
	Consistent Fit = iota
	Distance
	Squared
)

// A Formulation is the choices that turn observations into a problem. The zero
// value is the paper's experiment.
type Formulation struct {
	Model     Model
	Algorithm Algorithm
	Fit       Fit
	// Lambda weighs the distances. Consistent ignores it.
	Lambda float64
}

// Steps completes s for a reconstruction on the given frame, with or without a
// box on its coefficients, and refuses what cannot converge. The defaults are
// the paper's, which are the same whether or not both domains are observed.
func (f Formulation) Steps(s Steps, d Design, coefficientBox bool) (Steps, error) {
	return f.steps(s, d, coefficientBox, 0)
}

// steps takes others = Σ‖L‖² over the constraints in further domains.
func (f Formulation) steps(s Steps, d Design, coefficientBox bool, others float64) (Steps, error) {
	switch {
	case f.Algorithm == Tight && !d.parseval:
		return s, errors.New("the tight algorithm needs a Parseval frame")
	case f.Fit != Consistent && !(f.Lambda > 0):
		return s, fmt.Errorf("lambda %g must be positive", f.Lambda)
	}
	s = f.bounds(d, true, others).complete(s)
	return s, f.bounds(d, coefficientBox, others).Check(s)
}

// bounds are those of Reconstruction.problem, known before there is a signal.
func (f Formulation) bounds(d Design, coefficientBox bool, others float64) Bounds {
	k := d.norm * d.norm
	l := 1.0 // ‖K‖², ‖L‖²
	if f.Model == Synthesis {
		k, l = l, k
	}
	boxes := others * l
	if coefficientBox {
		boxes += k
	}
	switch {
	case f.Fit == Squared:
		return Bounds{Operators: k, Lipschitz: f.Lambda * (boxes + l)}
	case f.Algorithm == General:
		return Bounds{Operators: k + boxes + l}
	}
	return Bounds{Operators: k + boxes}
}
