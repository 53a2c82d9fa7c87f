package experiments

import (
	"fmt"
	"slices"
	"strings"

	"audiorecon/dsp"
	"audiorecon/dsp/ar"
	"audiorecon/dsp/social"
)

// MaxChannels is the largest window and transform.
const MaxChannels = 1 << 20

var (
	withSamples      = condition{"pT above 0", inTime}
	withCoefficients = condition{"pTF above 0", inTransform}
	withDraws        = condition{"something drawn at random", drawsRandomly}
	withGabor        = condition{"transform dgt", func(p *Params) bool { return p.transform == dgt }}
	withGaps         = condition{"gaps above 0, or a gap_table with that column", usesGapLength}
	inconsistent     = condition{"fit distance or squared", func(p *Params) bool { return p.fit != dsp.Consistent }}
)

// parameters declares every parameter, once. Config parsing, overrides, CSV
// columns, case keys, the schema and the reference page all follow from it.
var parameters = numbered([]Parameter{
	declare("pT", "p_{T}", number(func(p *Params) *float64 { return &p.pT }), "1",
		"Share of samples kept, drawn at random").share(),
	declare("pTF", "p_{TF}", number(func(p *Params) *float64 { return &p.pTF }), "0",
		"Share of coefficients kept").share(),
	declare("bT", "b_{T}", numberOrWord(func(p *Params) *optional[int] { return &p.bT }, none), "none",
		"Bits per kept sample").within(1, 32, "bits").when(withSamples),
	declare("bTF", "b_{TF}", numberOrWord(func(p *Params) *optional[int] { return &p.bTF }, none), "none",
		"Bits per kept real or imaginary part").within(1, 32, "bits").when(withCoefficients),
	declare("selection", "selection", word(func(p *Params) *selection { return &p.selection }, largest, mirrored, random), "largest",
		"Which coefficients are kept; mirrored is the rule behind the published numbers").when(withCoefficients),
	declare("seed", "seed", numberOrWord(func(p *Params) *seed { return &p.seed }, published), "0",
		"Seed of all random draws; published gives the authors' time masks").within(-1e15, 1e15, "").when(withDraws),
	declare("model", "model", choice(func(p *Params) *dsp.Model { return &p.model }, models...), "analysis",
		"Whether the unknown is the signal or its coefficients").ofSolver(),
	declare("solver", "solver", choice(func(p *Params) **solver { return &p.solver }, solverOptions()...), "tight",
		solverHelp()),
	declare("iterations", "iterations", number(func(p *Params) *int { return &p.iterations }), "300",
		"Most iterations to run").within(0, 1e7, "").ofSolver(),
	declare("tolerance", "tolerance", number(func(p *Params) *float64 { return &p.tolerance }), "0",
		"Stop once an iteration changes the variables by this share or less; 0 never stops early").within(0, 1, "").ofSolver(),
	declare("rho", "ρ", number(func(p *Params) *float64 { return &p.rho }), "1",
		"Relaxation, under 2").upTo(2, "").ofSolver(),
	declare("tau", "τ", numberOrWord(func(p *Params) *step { return &p.tau }, paperStep, autoStep), "paper",
		"Primal step; auto chooses it from the observations").upTo(1e12, "").ofSolver(),
	declare("sigma", "σ", numberOrWord(func(p *Params) *step { return &p.sigma }, paperStep), "paper",
		"Dual step; paper is 1/(2·tau) for tight and 1/(3·tau) for general").upTo(1e12, "").ofSolver(),
	declare("init", "start", word(func(p *Params) *start { return &p.init }, fromZero, fromObserved), "zero",
		"First estimate").ofSolver(),
	declare("transform", "transform", word(func(p *Params) *transform { return &p.transform }, dgt, mdct), "dgt",
		"Gabor transform or MDCT").ofFrame(),
	declare("window", "window", word(func(p *Params) *window { return &p.window }, windowNames()...), "sine",
		"Window shape").ofFrame(),
	declare("length", "window length", sized(func(p *Params) *size { return &p.length }, milliseconds), "2048",
		"Window length (a duration becomes the nearest even size at each signal's rate, for the MDCT a multiple of 4)").
		within(2, MaxChannels, "samples").shown((*Params).lengthSamples).ofFrame(),
	declare("hop", "hop", sized(func(p *Params) *size { return &p.hop }, milliseconds, half, quarter), "half",
		"Distance between frames; half and quarter are of length").within(1, MaxChannels, "samples").shown((*Params).hopSamples).ofFrame(),
	declare("overlap", "overlap", overlapField, "0.5",
		"Share of a window that the next one covers too; sets hop, to the nearest sample").share().restating("hop").ofFrame(),
	declare("channels", "channels", sized(func(p *Params) *size { return &p.channels }, timesLength, asLength, fast), "length",
		"Frequency channels of the Gabor transform, at least length; 2x is twice that, and fast the next size that the tuned FFT serves").
		within(2, MaxChannels, "").shown((*Params).channelCount).ofFrame().when(withGabor),
	declare("tighten", "tighten", choice(func(p *Params) *bool { return &p.tighten }, truths...), "true",
		"false keeps the window's shape as it is, for solver general").ofFrame(),
	declare("clip", "clipping level", numberOrWord(func(p *Params) *optional[float64] { return &p.clip }, none), "none",
		"Clipping level, as a share of the peak").share().positive().when(withSamples),
	declare("clip_sdr", "input SDR", numberOrWord(func(p *Params) *optional[float64] { return &p.clipSDR }, none), "none",
		"Clip at the level that leaves this SDR").upTo(200, "dB").when(withSamples),
	declare("clipTF", "TF clipping level", numberOrWord(func(p *Params) *optional[float64] { return &p.clipTF }, none), "none",
		"Clipping level of real and imaginary parts, as a share of the largest").share().positive().when(withCoefficients),
	declare("gaps", "gaps", number(func(p *Params) *int { return &p.gaps }), "0",
		"Number of drop-outs, one in each equal stretch of the signal").within(0, 1e6, "").when(withSamples),
	declare("gap_ms", "gap length", number(func(p *Params) *float64 { return &p.gapMS }), "20",
		"Length of each drop-out").upTo(1e6, "ms").when(withGaps),
	declare("snr", "SNR", numberOrWord(func(p *Params) *optional[float64] { return &p.snr }, none), "none",
		"White noise added to the samples").within(-100, 300, "dB").when(withSamples),
	declare("snrTF", "SNR_{TF}", numberOrWord(func(p *Params) *optional[float64] { return &p.snrTF }, none), "none",
		"White noise added to the coefficients").within(-100, 300, "dB").when(withCoefficients),
	declare("weights", "weights", word(func(p *Params) *weighting { return &p.weights }, unweighted, parabola, byCoverage), "none",
		"Weights of the ℓ1 norm: by frequency squared, or by the window's energy on observed samples").ofSolver(),
	declare("fit", "fit", choice(func(p *Params) *dsp.Fit { return &p.fit }, fits...), "consistent",
		"Stay inside the observed boxes, or pay for the distance or its square").ofSolver(),
	declare("lambda", "λ", number(func(p *Params) *float64 { return &p.lambda }), "100",
		"Weight of the distance terms").upTo(1e12, "").ofSolver().when(inconsistent),
	declare("shrinkage", "shrinkage", choice(func(p *Params) *social.Shrinkage { return &p.shrinkage }, shrinkages...), "pew",
		"Shrink a coefficient by the energy of 3 bins by 7 frames around it, or by its own").ofSolver(),
	declare("order", "model order", number(func(p *Params) *int { return &p.ar.Order }), "1024",
		"Order of the autoregressive model").within(1, 1<<14, "").ofSolver(),
	declare("estimator", "estimator", choice(func(p *Params) *ar.Estimator { return &p.ar.Estimator }, estimators...), "burg",
		"How the autoregressive model is fitted").ofSolver(),
	declare("context", "context", number(func(p *Params) *int { return &p.ar.Context }), "4096",
		"How far the model is fitted on each side of a gap").within(2, 1<<20, "samples").ofSolver(),
	declare("reliable", "reliable samples", word(func(p *Params) *finish { return &p.reliable }, keepSolved, replace, crossfade), "keep",
		"What becomes of the samples that were neither clipped nor dropped: keep the solver's, replace them as observed, or crossfade to that").
		when(withSamples),
	declare("gap_table", "gap table", fileOrWord(func(p *Params) *tableName { return &p.gapTable }, noTable, publishedTable), "none",
		"Drop-outs at listed places, in place of gaps: the published ones of sqam-full, or those of a CSV file").when(withSamples),
})

var (
	models = []option[dsp.Model]{{"analysis", dsp.Analysis}, {"synthesis", dsp.Synthesis}}
	fits   = []option[dsp.Fit]{{"consistent", dsp.Consistent}, {"distance", dsp.Distance}, {"squared", dsp.Squared}}
	truths = []option[bool]{{"false", false}, {"true", true}}
)

func numbered(all []Parameter) []Parameter {
	for i := range all {
		if all[i].place = 1 << i; all[i].place == 0 {
			panic("experiments: more parameters than a keySet holds")
		}
		if j := slices.IndexFunc(all, func(d Parameter) bool { return d.Name == all[i].Restates }); j >= 0 {
			all[i].place = all[j].place
		}
	}
	return all
}

// independent leaves out the parameters that restate another.
var independent = slices.DeleteFunc(Parameters(), func(d Parameter) bool { return d.Restates != "" })

// Parameters lists the declarations, in column order.
func Parameters() []Parameter { return slices.Clone(parameters) }

// These keep a file's name one word of a setting's text.
var (
	escaped   = strings.NewReplacer("%", "%25", " ", "%20")
	unescaped = strings.NewReplacer("%25", "%", "%20", " ")
)

// read applies space-separated pairs such as "pT=0.5 bT=4".
func (p *Params) read(text string) error {
	for pair := range strings.FieldsSeq(text) {
		name, value, _ := strings.Cut(pair, "=")
		i := slices.IndexFunc(parameters, func(d Parameter) bool { return d.Name == name })
		if i < 0 {
			return fmt.Errorf("unknown parameter %q", name)
		}
		if err := parameters[i].Set(p, valueOf(unescaped.Replace(value))); err != nil {
			return err
		}
	}
	return nil
}

// defaults has each solver's values for what a config leaves out.
var defaults = func() map[*solver]*Params {
	var common strings.Builder
	for _, d := range independent {
		fmt.Fprintf(&common, "%s=%s ", d.Name, d.Default)
	}
	all := map[*solver]*Params{}
	for _, s := range solvers {
		p := new(Params)
		if err := p.read(common.String() + s.defaults); err != nil {
			panic("experiments: " + err.Error())
		}
		p.given, all[s] = 0, p
	}
	return all
}()

// Defaults returns every parameter at its default.
func Defaults() Params { return *defaults[solvers[0]] }
