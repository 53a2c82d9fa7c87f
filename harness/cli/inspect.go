package cli

import (
	"context"
	"fmt"
	"math"
	"math/cmplx"
	"path/filepath"
	"runtime"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"audiorecon/data"
	"audiorecon/dsp"
	"audiorecon/experiments"
	"audiorecon/harness/internal/study"
	"audiorecon/internal/atomicfile"
	"audiorecon/plots"
)

func (a *app) inspect() *cobra.Command {
	var out string
	c := &cobra.Command{
		Use:     "inspect CONFIG [key=value …] --out DIR",
		Short:   "Write one case's audio, waveforms, spectrograms and convergence",
		Long:    "Write one case's audio, waveforms, spectrograms and convergence.\nOverrides must narrow the config to a single case.",
		Example: "  audiorecon inspect quick signals=builtin:bell solver=tight model=analysis bits=4 pT=0.3 pTF=0.1 --out case",
		Args:    takes(1, -1), ValidArgsFunction: completeConfig,
		RunE: func(c *cobra.Command, args []string) error {
			if out == "" {
				return usagef("inspect needs --out DIR")
			}
			p, err := a.plan(args)
			if err != nil {
				return err
			}
			if p.Len() > 1 {
				return usagef("this is %d cases, and inspect takes one; add, for example: %s", p.Len(), narrowing(p))
			}
			return a.inspectCase(c.Context(), p, out)
		},
	}
	c.Flags().StringVar(&out, "out", "", "folder to write to")
	return c
}

// narrowing returns the overrides that leave one of p's cases.
func narrowing(p *study.Plan) string {
	var overrides []string
	if len(p.Signals) > 1 {
		overrides = append(overrides, shellWord("signals="+p.Signals[0].Spec))
	}
	chosen := p.Settings[len(p.Settings)/2].Params()
	for _, d := range experiments.Parameters() {
		v, _ := d.Get(&chosen)
		if slices.ContainsFunc(p.Settings, func(s experiments.Setting) bool {
			other := s.Params()
			w, applies := d.Get(&other)
			return applies && w != v
		}) {
			overrides = append(overrides, d.Name+"="+v.String())
		}
	}
	return strings.Join(overrides, " ")
}

func (a *app) inspectCase(ctx context.Context, p *study.Plan, dir string) error {
	signal, setting := p.Case(0)
	subject, err := p.Load(signal, a.dataDir())
	if err != nil {
		return err
	}
	view := plots.Inspection{Title: p.Describe(0), Rate: subject.Rate, Reference: subject.Samples}
	runner := experiments.Runner{Workers: runtime.GOMAXPROCS(0)}
	o, err := runner.Run(ctx, experiments.Case{
		Subject: subject, Setting: *setting, Metrics: p.Config.Metrics,
		Watch: func(i int, objective, sdr float64) {
			view.Iterations, view.Objective, view.SDR = append(view.Iterations, i), append(view.Objective, objective), append(view.SDR, sdr)
		},
	})
	if err != nil {
		return err
	}
	view.Observed, view.Reconstructed, view.Kept = o.Observed, o.Reconstructed, o.Kept
	if view.NoCoefficients = o.Coefficients == nil; view.NoCoefficients {
		o.Coefficients = o.Frame.Analyse(o.Observed)
	}
	view.Original = spectrogram(o.Frame, o.Frame.Analyse(subject.Samples), subject.Rate)
	view.ObservedTF = spectrogram(o.Frame, o.Coefficients, subject.Rate)
	view.Result = spectrogram(o.Frame, o.Frame.Analyse(o.Reconstructed), subject.Rate)

	for name, x := range map[string][]float64{"reference": subject.Samples, "observed": o.Observed, "reconstructed": o.Reconstructed} {
		wav, err := data.EncodeWAV(x, subject.Rate, data.Float32)
		if err == nil {
			err = atomicfile.Write(filepath.Join(dir, name+".wav"), wav)
		}
		if err != nil {
			return err
		}
	}
	_, warnings, err := view.Write(dir)
	if a.warnAll(warnings); err != nil {
		return err
	}
	fmt.Fprintln(a.stdout, view.Title)
	for i, m := range experiments.Measures() {
		if !math.IsNaN(o.Measures[i]) {
			fmt.Fprintf(a.stdout, "  %-18s %.6g\n", m.Name, o.Measures[i])
		}
	}
	if p.Wants("odg") {
		fmt.Fprintln(a.stderr, odgCaveat)
	}
	fmt.Fprintln(a.stdout, "Audio and figures:", dir)
	return nil
}

func spectrogram(f *dsp.Frame, c []float64, rate int) plots.Spectrogram {
	steps := f.Bins()
	if f.Complex() {
		steps--
	}
	return plots.Spectrogram{
		Frames: f.Frames(), Bins: f.Bins(),
		Magnitude:       func(bin, frame int) float64 { return cmplx.Abs(f.At(c, bin, frame)) },
		SecondsPerFrame: float64(f.Domain().Len()/f.Frames()) / float64(rate),
		HertzPerBin:     float64(rate) / 2 / float64(steps),
	}
}
