// Package experiments runs one case: it degrades a signal as its parameters
// say, reconstructs it and scores the result.
package experiments

import (
	"math"

	"audiorecon/dsp"
)

// Params is one setting of every parameter. Start from Defaults.
type Params struct {
	pT, pTF               float64
	bT, bTF               int
	selection             selection
	seed                  int64
	model                 dsp.Model
	solver                solver
	iterations            int
	tolerance             float64
	rho, tau, sigma       float64
	init                  initial
	transform             transform
	window                int
	length, hop, channels int
	tighten               int
	clip, clipSDR, clipTF float64
	gaps                  int
	gapMS                 float64
	snr, snrTF            float64
	weights               weighting
	fit                   dsp.Fit
	lambda                float64
}

type (
	selection int
	solver    int
	initial   int
	transform int
	weighting int
)

// Each choice is in the order of its words in the declarations.
const (
	largest, mirrored, random        selection = 0, 1, 2
	tight, general, direct           solver    = 0, 1, 2
	fromObserved                     initial   = 1
	dgt, mdct                        transform = 0, 1
	unweighted, parabola, byCoverage weighting = 0, 1, 2
)

var windows = []dsp.Window{dsp.Sine, dsp.Hann, dsp.Hamming, dsp.Blackman, dsp.Rectangular}

// Stored forms of the words that numeric parameters take.
const (
	publishedSeed = -1 << 62
	autoTau       = -1
	quarterHop    = -1
	derived       = 0
)

var never = math.Inf(1)

// MaxChannels is the largest window and transform.
const MaxChannels = 1 << 20

func inTime(p *Params) bool      { return p.pT > 0 }
func inTransform(p *Params) bool { return p.pTF > 0 }
func iterative(p *Params) bool   { return p.solver != direct }

func drawsRandomly(p *Params) bool {
	return inTime(p) && (p.pT < 1 || p.gaps > 0 || p.snr != never) ||
		inTransform(p) && (p.selection == random || p.snrTF != never)
}

// A condition says, in words and in code, when a parameter has an effect.
type condition struct {
	text  string
	holds func(*Params) bool
}

var (
	withSamples      = condition{"pT above 0", inTime}
	withCoefficients = condition{"pTF above 0", inTransform}
	withSolver       = condition{"a solver other than direct", iterative}
	withDraws        = condition{"something drawn at random", drawsRandomly}
	withGabor        = condition{"transform dgt", func(p *Params) bool { return p.transform == dgt }}
	withGaps         = condition{"gaps above 0", func(p *Params) bool { return inTime(p) && p.gaps > 0 }}
	inconsistent     = condition{"fit distance or squared", func(p *Params) bool { return iterative(p) && p.fit != dsp.Consistent }}
)

// parameters declares every parameter, once. Config parsing, overrides, CSV
// columns, case keys, the schema and the reference page all follow from it.
var parameters = []Parameter{
	declare("pT", "p_{T}", func(p *Params) *float64 { return &p.pT }, "1",
		"Share of samples kept, drawn at random").share(),
	declare("pTF", "p_{TF}", func(p *Params) *float64 { return &p.pTF }, "0",
		"Share of coefficients kept").share(),
	declare("bT", "b_{T}", func(p *Params) *int { return &p.bT }, "none",
		"Bits per kept sample").within(1, 32, "bits").or("none", 0).when(withSamples),
	declare("bTF", "b_{TF}", func(p *Params) *int { return &p.bTF }, "none",
		"Bits per kept real or imaginary part").within(1, 32, "bits").or("none", 0).when(withCoefficients),
	declare("selection", "selection", func(p *Params) *selection { return &p.selection }, "largest",
		"Which coefficients are kept; mirrored is the rule behind the published numbers").choice("largest", "mirrored", "random").when(withCoefficients),
	declare("seed", "seed", func(p *Params) *int64 { return &p.seed }, "0",
		"Seed of all random draws; published gives the authors' time masks").within(-1e15, 1e15, "").or("published", publishedSeed).when(withDraws),
	declare("model", "model", func(p *Params) *dsp.Model { return &p.model }, "analysis",
		"Whether the unknown is the signal or its coefficients").choice("analysis", "synthesis").when(withSolver),
	declare("solver", "solver", func(p *Params) *solver { return &p.solver }, "tight",
		"Algorithm 3, Algorithm 2, or plain synthesis of the kept coefficients, which ignores pT").choice("tight", "general", "direct"),
	declare("iterations", "iterations", func(p *Params) *int { return &p.iterations }, "300",
		"Most iterations to run").within(0, 1e7, "").when(withSolver),
	declare("tolerance", "tolerance", func(p *Params) *float64 { return &p.tolerance }, "0",
		"Stop once an iteration changes the variables by this share or less; 0 never stops early").within(0, 1, "").when(withSolver),
	declare("rho", "ρ", func(p *Params) *float64 { return &p.rho }, "1",
		"Relaxation, under 2").upTo(2, "").when(withSolver),
	declare("tau", "τ", func(p *Params) *float64 { return &p.tau }, "paper",
		"Primal step; auto chooses it from the observations").upTo(1e12, "").or("paper", derived).or("auto", autoTau).when(withSolver),
	declare("sigma", "σ", func(p *Params) *float64 { return &p.sigma }, "paper",
		"Dual step; paper is 1/(2·tau) for tight and 1/(3·tau) for general").upTo(1e12, "").or("paper", derived).when(withSolver),
	declare("init", "start", func(p *Params) *initial { return &p.init }, "zero",
		"First estimate").choice("zero", "observed").when(withSolver),
	declare("transform", "transform", func(p *Params) *transform { return &p.transform }, "dgt",
		"Gabor transform or MDCT").choice("dgt", "mdct"),
	declare("window", "window", func(p *Params) *int { return &p.window }, "sine",
		"Window shape").choice("sine", "hann", "hamming", "blackman", "rectangular"),
	declare("length", "window length", func(p *Params) *int { return &p.length }, "2048",
		"Window length").within(2, MaxChannels, "samples"),
	declare("hop", "hop", func(p *Params) *int { return &p.hop }, "half",
		"Distance between frames; half and quarter are of length").within(1, MaxChannels, "samples").or("half", derived).or("quarter", quarterHop).shown((*Params).hopSamples),
	declare("channels", "channels", func(p *Params) *int { return &p.channels }, "length",
		"Frequency channels of the Gabor transform, at least length").within(2, MaxChannels, "").or("length", derived).shown((*Params).channelCount).
		when(withGabor),
	declare("tighten", "tighten", func(p *Params) *int { return &p.tighten }, "true",
		"false keeps the window's shape as it is, for solver general").choice("false", "true"),
	declare("clip", "clipping level", func(p *Params) *float64 { return &p.clip }, "none",
		"Clipping level, as a share of the peak").share().positive().or("none", never).when(withSamples),
	declare("clip_sdr", "input SDR", func(p *Params) *float64 { return &p.clipSDR }, "none",
		"Clip at the level that leaves this SDR").upTo(200, "dB").or("none", never).when(withSamples),
	declare("clipTF", "TF clipping level", func(p *Params) *float64 { return &p.clipTF }, "none",
		"Clipping level of real and imaginary parts, as a share of the largest").share().positive().or("none", never).when(withCoefficients),
	declare("gaps", "gaps", func(p *Params) *int { return &p.gaps }, "0",
		"Number of drop-outs, one in each equal stretch of the signal").within(0, 1e6, "").when(withSamples),
	declare("gap_ms", "gap length", func(p *Params) *float64 { return &p.gapMS }, "20",
		"Length of each drop-out").upTo(1e6, "ms").when(withGaps),
	declare("snr", "SNR", func(p *Params) *float64 { return &p.snr }, "none",
		"White noise added to the samples").within(-100, 300, "dB").or("none", never).when(withSamples),
	declare("snrTF", "SNR_{TF}", func(p *Params) *float64 { return &p.snrTF }, "none",
		"White noise added to the coefficients").within(-100, 300, "dB").or("none", never).when(withCoefficients),
	declare("weights", "weights", func(p *Params) *weighting { return &p.weights }, "none",
		"Weights of the ℓ1 norm: by frequency squared, or by the window's energy on observed samples").choice("none", "parabola", "energy").when(withSolver),
	declare("fit", "fit", func(p *Params) *dsp.Fit { return &p.fit }, "consistent",
		"Stay inside the observed boxes, or pay for the distance or its square").choice("consistent", "distance", "squared").when(withSolver),
	declare("lambda", "λ", func(p *Params) *float64 { return &p.lambda }, "100",
		"Weight of the distance terms").upTo(1e12, "").when(inconsistent),
}

func (p *Params) hopSamples() int {
	switch p.hop {
	case derived:
		return p.length / 2
	case quarterHop:
		return max(1, p.length/4)
	}
	return p.hop
}

func (p *Params) channelCount() int {
	if p.channels == derived {
		return p.length
	}
	return p.channels
}
