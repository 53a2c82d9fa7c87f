// Package auditory is the PEMO-Q-style model behind dsp.Grader. Channels run in
// vector lanes, and signals pass through it 10 ms at a time. docs/odg.md gives
// the model and its sources.
package auditory

import (
	"math"
	"math/cmplx"

	"audiorecon/dsp/internal/kernel"
)

const (
	lanes        = kernel.Lanes
	maxChannels  = 33
	vectors      = (maxChannels + lanes - 1) / lanes
	envelopeRate = 2100
	frameLength  = envelopeRate / 100
	loops        = 5
)

type vector = [lanes]float64

// envelope is one 10 ms frame of the adaptation loops' output.
type envelope [vectors][frameLength]vector

// ear is the constants of the periphery at one sample rate. Its arrays, and
// channelState, are laid out as the Periphery kernel reads them.
type ear struct {
	rate    int
	centres []float64
	filters [vectors]struct{ poleRe, poleIm, gain vector }
	// The hair cell, then the adaptation loops.
	smoothers [1 + loops]struct{ keep, take, floor float64 }
}

type channelState struct {
	gammatone [4][2]vector
	hair      vector
	divisors  [loops]vector
	sum       vector
}

type peripheryState [vectors]channelState

func newEar(rate int) *ear {
	const l = 24.7 * 9.265
	e := &ear{rate: rate}
	period := 1 / float64(rate)
	for c := range maxChannels {
		centre := (1000+l)*math.Exp(float64(c-9)/9.265) - l
		if 2*centre >= float64(rate) {
			break
		}
		radius := math.Exp(-2 * math.Pi * (24.7 + centre/9.265) / (5 * math.Pi / 16) * period)
		pole := cmplx.Rect(radius, 2*math.Pi*centre*period)
		f := &e.filters[c/lanes]
		f.poleRe[c%lanes] = real(pole)
		f.poleIm[c%lanes] = imag(pole)
		f.gain[c%lanes] = 2 * math.Pow(1-radius, 4)
		e.centres = append(e.centres, centre)
	}
	floor := 1e-5
	for i, seconds := range []float64{1 / (2 * math.Pi * 1000), 0.005, 0.050, 0.129, 0.253, 0.500} {
		s := &e.smoothers[i]
		s.keep = math.Exp(-period / seconds)
		s.take = 1 - s.keep
		s.floor = floor
		floor = math.Sqrt(floor)
	}
	return e
}

func (e *ear) usedVectors() int { return (len(e.centres) + lanes - 1) / lanes }

func (e *ear) initialState() (state peripheryState) {
	for v := range state {
		for s := range loops {
			for lane := range lanes {
				state[v].divisors[s][lane] = e.smoothers[1+s].floor
			}
		}
	}
	return state
}

// edge is the first sample of envelope sample j.
func (e *ear) edge(j int) int { return int(int64(j) * int64(e.rate) / envelopeRate) }

// process advances state over the given frame of gain·x. scratch holds a frame.
func (e *ear) process(dst *envelope, state *peripheryState, x []float64, gain float64, frame int, scratch []float64) {
	first := e.edge(frame * frameLength)
	x = x[first:e.edge((frame+1)*frameLength)]
	kernel.Combine(scratch[:len(x)], gain, x, 0, x)
	rest := e.smoothers[loops].floor
	for j := range frameLength {
		lo, hi := e.edge(frame*frameLength+j)-first, e.edge(frame*frameLength+j+1)-first
		scale := 100 / (1 - rest) / float64(hi-lo)
		offset := 100 * rest / (1 - rest)
		kernel.Active.Periphery(&state[0].gammatone[0][0][0], &e.filters[0].poleRe[0], &scratch[lo], &e.smoothers[0].keep, hi-lo)
		for v := range e.usedVectors() {
			for lane, sum := range &state[v].sum {
				dst[v][j][lane] = scale*sum - offset
			}
			state[v].sum = vector{}
		}
	}
	for v := range state {
		flush(state[v].gammatone[:])
		flushVector(&state[v].hair)
	}
}

// flush sets decayed states to zero before they become subnormal, which is slow.
func flush(states [][2]vector) {
	for i := range states {
		flushVector(&states[i][0])
		flushVector(&states[i][1])
	}
}

func flushVector(v *vector) {
	for lane, x := range v {
		if math.Abs(x) < 1e-60 {
			v[lane] = 0
		}
	}
}
