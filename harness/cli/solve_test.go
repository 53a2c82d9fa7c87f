package cli

import (
	"path/filepath"
	"testing"
)

func TestSolveGivesAnExportedCaseTheStudysResult(t *testing.T) {
	_, home := tinyStudy(t)
	config := write(t, filepath.Join(home, "s.yaml"), "signals: [a.wav]\nmetrics: sdr\ngrid: {clip: 0.3, pT: 0.8}\n"+
		"methods: {Study: {length: 16ms, iterations: 9}, Alone: {outputs: theirs}}")
	inputs, out := filepath.Join(home, "in"), filepath.Join(home, "out")
	succeed(t, "export", "cases", config, "--out", inputs)
	name := table(t, inputs, "cases.csv")["id"][0] + ".mat"
	input := filepath.Join(inputs, name)
	succeed(t, "solve", input, "--out", filepath.Join(home, "theirs", name), "length=16ms", "iterations=9")
	succeed(t, "run", config, "--no-plots", "--out", out)
	if rows := table(t, out, "results.csv"); rows["sdr"][0] != rows["sdr"][1] || rows["seconds"][1] == "" {
		t.Errorf("sdr %q, seconds %q", rows["sdr"], rows["seconds"])
	}

	result := filepath.Join(home, "result.mat")
	expect(t, 2, "clipped samples and scattered missing samples, and solver janssen declines", "solve", input, "--out", result, "solver=janssen")
	expect(t, 2, "is the input", "solve", input, "--out", input)
	expect(t, 2, "needs --out", "solve", input)
	succeed(t, "export", "cases", config, "method=Study", "pTF=0.1", "--out", inputs)
	expect(t, 2, "has kept coefficients", "solve", filepath.Join(inputs, table(t, inputs, "cases.csv")["id"][0]+".mat"), "--out", result)
}
