// Package experiments runs one case: it degrades a signal as its parameters
// say, reconstructs it and scores the result.
package experiments

import (
	"audiorecon/dsp"
	"audiorecon/dsp/ar"
	"audiorecon/dsp/social"
)

// Params is one setting of every parameter. Start from Defaults.
type Params struct {
	// The degradation.
	pT, pTF               float64
	bT, bTF               optional[int]
	selection             selection
	seed                  seed
	clip, clipSDR, clipTF optional[float64]
	gaps                  int
	gapMS                 float64
	gapTable              tableName
	listing               listing
	snr, snrTF            optional[float64]

	// The frame.
	transform             transform
	window                window
	length, hop, channels size
	tighten               bool
	rate                  int // turns durations into samples; see At

	// The reconstruction.
	solver     *solver
	model      dsp.Model
	iterations int
	tolerance  float64
	rho        float64
	tau, sigma step
	init       start
	weights    weighting
	fit        dsp.Fit
	lambda     float64
	shrinkage  social.Shrinkage
	ar         ar.Model
	reliable   finish

	// given marks what was set. The solver's defaults fill in the rest.
	given keySet
}

type (
	optional[T quantity] = numberOr[T, absence]
	seed                 = numberOr[int64, stream]
	step                 = numberOr[float64, stepRule]

	absence   string
	stream    string
	stepRule  string
	selection string
	start     string
	transform string
	window    string
	weighting string
)

const (
	none                             absence   = "none"
	published                        stream    = "published"
	paperStep, autoStep              stepRule  = "paper", "auto"
	largest, mirrored, random        selection = "largest", "mirrored", "random"
	fromZero, fromObserved           start     = "zero", "observed"
	dgt, mdct                        transform = "dgt", "mdct"
	unweighted, parabola, byCoverage weighting = "none", "parabola", "energy"
)

func inTime(p *Params) bool      { return p.pT > 0 }
func inTransform(p *Params) bool { return p.pTF > 0 }

func dropsSamples(p *Params) bool { return p.pT < 1 || p.gaps > 0 || listsGaps(p) }
func clipsSamples(p *Params) bool { return p.clip.given() || p.clipSDR.given() }

func drawsRandomly(p *Params) bool {
	return inTime(p) && (p.pT < 1 || p.gaps > 0 || p.snr.given()) ||
		inTransform(p) && (p.selection == random || p.snrTF.given())
}
