package cli

import (
	"fmt"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"audiorecon/data"
	"audiorecon/internal/mat"
)

// asFake, as the first argument, makes the test binary a user's program.
const asFake = "as-fake"

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

// fake returns the observed signal or, as a metric, the size of test.wav. On the
// cases that keep under half of the samples it fails in the given way instead.
// The file healthy turns the fault off. It logs each call's number of cases in calls.txt.
// As a metric, it copies case.json to last-case.json.
func fake(fault string) {
	folders := strings.Fields(string(must(os.ReadFile(os.Getenv("AUDIORECON_CASES")))))
	must(fmt.Fprintln(must(os.OpenFile("calls.txt", os.O_APPEND|os.O_CREATE|os.O_WRONLY, 0o666)), len(folders)))
	save := func(folder, name string, content []byte) {
		must(0, os.WriteFile(filepath.Join(folder, name), content, 0o666))
	}
	for _, folder := range folders {
		if info, err := os.Stat(filepath.Join(folder, "test.wav")); err == nil {
			score := fmt.Sprintf("%d%s\r\n", info.Size(), strings.TrimPrefix(fault, "none"))
			if fault == "no-score" {
				score = "nan"
			}
			save(".", "last-case.json", must(os.ReadFile(filepath.Join(folder, "case.json"))))
			save(folder, "result.txt", []byte(score))
			continue
		}
		arrays := must(mat.Parse(must(os.ReadFile(filepath.Join(folder, "case.mat"))), 0))
		x := arrays["observed"].Values
		kept := slices.DeleteFunc(arrays["kept"].Values, func(k float64) bool { return k == 0 })
		if _, err := os.Stat("healthy"); err != nil && fault != "none" && 2*len(kept) < len(x) {
			fmt.Fprintln(os.Stderr, "my last words <b>")
			switch fault {
			case "crash":
				os.Exit(3)
			case "hang":
				child := exec.Command("sleep", "600")
				must(0, child.Start())
				save(".", "pids.tmp", fmt.Append(nil, os.Getpid(), child.Process.Pid))
				must(0, os.Rename("pids.tmp", "pids.txt"))
				time.Sleep(10 * time.Minute)
			case "half":
				save(folder, "result.mat", must(mat.Encode(mat.Variable{Name: "reconstructed", Value: mat.Column(x...)}))[:1000])
				os.Exit(3)
			case "nothing":
				continue
			case "short":
				x = x[1:]
			case "nan":
				x[7] = math.NaN()
			case "text":
				save(folder, "result.mat", []byte("# Created by Octave"))
				continue
			case "wav", "rate":
				save(folder, "result.wav", must(data.EncodeWAV(x, map[string]int{"wav": 16000, "rate": 8000}[fault], data.Float64)))
				continue
			case "edit":
				save(".", "script.txt", []byte("edited"))
			}
		}
		save(folder, "result.mat", must(mat.Encode(mat.Variable{Name: "reconstructed", Value: mat.Column(x...)})))
	}
}

// fakeCommand is the YAML of a command that runs fake, and names script.txt.
func fakeCommand(fault string) string {
	return fmt.Sprintf("[%s, %s, %s, script.txt]", strconv.Quote(must(os.Executable())), asFake, fault)
}

// fakeStudy writes a config of six cases a method, of which the second and fifth
// meet the fault. It returns the arguments that run it, into home/out.
func fakeStudy(t testing.TB, sections string) (run func(more ...string) []string, home string) {
	_, home = tinyStudy(t)
	write(t, filepath.Join(home, "script.txt"), "first")
	config := write(t, filepath.Join(home, "own.yaml"), "signals: [a.wav]\nparameters: {length: 256, iterations: 20}\ngrid: {bT: [4, 8], pT: [0.9, 0.3, 0.7]}\n"+sections)
	return func(more ...string) []string {
		return append([]string{"run", config, "--no-plots", "--workers=1", "--out", filepath.Join(home, "out")}, more...)
	}, home
}

// calls returns the sizes of the fake's calls since the last time.
func calls(t *testing.T, home string) string {
	text, _ := os.ReadFile(filepath.Join(home, "calls.txt")) // absent if there were none
	check(t, os.RemoveAll(filepath.Join(home, "calls.txt")))
	return strings.Join(strings.Fields(string(text)), " ")
}
