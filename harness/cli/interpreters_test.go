package cli

import (
	"math"
	"os/exec"
	"path/filepath"
	"slices"
	"testing"

	"audiorecon/data"
	"audiorecon/experiments"
	"audiorecon/internal/mat"
	"audiorecon/internal/testkit"
)

func TestTheStartersRun(t *testing.T) {
	var scores [][]float64
	for name, need := range map[string]func(testing.TB){"own-python": testkit.SciPy, "own-matlab": octave} {
		t.Run(name, func(t *testing.T) {
			need(t)
			t.Chdir(t.TempDir())
			expect(t, 0, "mine.", "init", name)
			expect(t, 0, "3 to run", "run", name+".yaml", "--out", ".", "signals=builtin:bell", "clip_sdr=10", "metrics=sdr")
			sdr := numbers(t, table(t, "figures", "bar_sdr_method.csv")["sdr_mean"])
			scores = append(scores, sdr)
			if !(sdr[2] > sdr[0]+1) || math.Abs(sdr[2]-scores[0][2]) > 1e-6 {
				t.Errorf("the degraded signal, ours and the script's have %v", scores)
			}
		})
	}
}

func octave(t testing.TB) { testkit.Program(t, "octave") }

func TestAMetricInPython(t *testing.T) {
	testkit.SciPy(t)
	run, home := fakeStudy(t, "metrics: [sdr, {name: theirs, command: [python3, sdr.py]}]")
	write(t, filepath.Join(home, "sdr.py"), `import os, numpy as np, scipy.io.wavfile as wav
for folder in open(os.environ["AUDIORECON_CASES"]).read().splitlines():
    x, y = (wav.read(f"{folder}/{name}.wav")[1].astype(float) for name in ("reference", "test"))
    np.savetxt(f"{folder}/result.txt", [10 * np.log10(np.sum(x**2) / np.sum((x - y) ** 2))])
`)
	succeed(t, run()...)
	summary := table(t, home, "out", "summary.csv")
	for i, ours := range numbers(t, summary["sdr_mean"]) {
		if theirs := numbers(t, summary["theirs_mean"])[i]; math.Abs(theirs-ours) > 1e-4 {
			t.Errorf("%g dB, and ours is %g", theirs, ours)
		}
	}
}

// Each script concatenates all that it finds in case.mat, and saves the
// observed signal in each form that a method may return.
var echoes = map[string]struct {
	need    func(testing.TB)
	command []string
}{
	"scipy": {testkit.SciPy, []string{"python3", "-c", `
import numpy as np, scipy.io as io
c = io.loadmat("case.mat", simplify_cells=True)
o, f = c["options"], c["frame"]
parts = [c[n] for n in ("observed", "kept", "lower", "upper", "rate")] + [o["n"], o["on"], o["word"] == "žluť" and o["emoji"] == "a 🎹 é"]
parts += [part(c["coefficients" + n]).T for n in ("", "_lower", "_upper") for part in (np.real, np.imag)]
parts += [c["coefficients_kept"].sum(), f["window"], f["hop"], f["channels"], f["padded"], f["transform"] == "dgt"]
x = c["observed"]
io.savemat("echo.mat", {"all": np.concatenate([np.ravel(p).astype(float) for p in parts]), "row": x, "column": x[:, None], "single": x.astype("f4")})
io.savemat("packed.mat", {"row": x}, do_compression=True)`}},
	"octave": {octave, []string{"octave", "--no-gui", "--quiet", "--no-history", "--eval", `
c = load('case.mat'); o = c.options; f = c.frame;
s.all = [c.observed; c.kept; c.lower; c.upper; c.rate; o.n; o.on; strcmp(o.word, 'žluť') && strcmp(o.emoji, 'a 🎹 é')];
for z = {c.coefficients, c.coefficients_lower, c.coefficients_upper}, s.all = [s.all; real(z{1}(:)); imag(z{1}(:))]; end
s.all = [s.all; nnz(c.coefficients_kept); f.window; f.hop; f.channels; f.padded; strcmp(f.transform, 'dgt')];
s.row = c.observed'; s.column = c.observed; s.single = single(c.observed);
save('-v6', 'echo.mat', '-struct', 's'); save('-v7', 'packed.mat', '-struct', 's');`}},
}

func TestOthersReadWhatOurSolverGets(t *testing.T) {
	run, home := fakeStudy(t, "methods: {Mine: {command: "+fakeCommand("none")+", options: {n: 0.1, on: true, word: žluť, emoji: a 🎹 é}}}")
	succeed(t, "inspect", run()[1], "--out", home, "pT=0.7", "bits=8", "clip=0.5", "pTF=0.1")
	signal, _, err := data.Source{Spec: filepath.Join(home, "a.wav")}.Load("", data.Excerpt{Normalize: true})
	check(t, err)
	ours := experiments.Case{Subject: experiments.NewSubject(signal), Setting: must(experiments.ParseSetting("pT=0.7 bT=8 bTF=8 clip=0.5 pTF=0.1 length=256"))}
	e := must(new(experiments.Runner).Observe(ours))
	want := slices.Clone(e.Observed)
	for _, kept := range e.Kept {
		want = append(want, map[bool]float64{true: 1}[kept])
	}
	want = append(slices.Concat(want, e.Lower, e.Upper), 16000, 0.1, 1, 1)
	kept := 0.0
	for k, c := range [][]float64{e.Coefficients, e.Box.Lo, e.Box.Hi} {
		var re, im []float64
		for n := range e.Frame.Frames() {
			for bin := range e.Frame.Bins() {
				z := e.Frame.At(c, bin, n)
				re = append(re, real(z))
				im = append(im, imag(z))
				if k == 0 && z != 0 {
					kept++
				}
			}
		}
		want = slices.Concat(want, re, im)
	}
	want = slices.Concat(want, []float64{kept}, e.Design.Window(), []float64{128, 256, 3072, 1})

	for name, echo := range echoes {
		t.Run(name, func(t *testing.T) {
			echo.need(t)
			cmd := exec.Command(echo.command[0], echo.command[1:]...)
			cmd.Dir = home
			if output, err := cmd.CombinedOutput(); err != nil {
				t.Fatalf("%v: %s", err, output)
			}
			if got := must(mat.Parse([]byte(read(t, home, "echo.mat")), 1<<20))["all"].Values; !slices.Equal(got, want) {
				t.Errorf("the %d values that it read differ from our %d", len(got), len(want))
			}
			for _, file := range []string{"echo.mat", "packed.mat"} {
				for form, x := range must(mat.Parse([]byte(read(t, home, file)), 1<<20)) {
					// Eight bits are exact in single precision too.
					if form != "all" && (!x.Floating || !slices.Equal(x.Values, e.Observed)) {
						t.Errorf("%s in %s is misread", form, file)
					}
				}
			}
		})
	}
}
