//go:build unix

package cli

import (
	"fmt"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"audiorecon/data"
	"audiorecon/internal/testkit"
)

// A reader follows one page of the manual in a folder that has the audio which the manual assumes.
type reader struct {
	*testing.T
	home   string
	blocks []codeBlock
}

// newReader also saves each of the page's code blocks that names a file in its first line.
func newReader(t *testing.T, page string) reader {
	r := reader{t, t.TempDir(), codeBlocks(read(t, repositoryRoot, page))}
	check(t, os.Symlink(program(t).Path, filepath.Join(r.home, "audiorecon")))
	writeAudio(t, filepath.Join(r.home, "recordings", "take 1.wav"), 8000, data.PCM16, builtin(t, "pluck")[:13000], builtin(t, "reed")[:13000])
	writeAudio(t, filepath.Join(r.home, "recordings", "Flöte.WAV"), 11025, data.PCM24, builtin(t, "bowed")[:18000])
	for n, name := range []string{"ann/01", "ann/02", "bob/01", "bob/02"} {
		writeAudio(t, filepath.Join(r.home, "speech", name+".wav"), 16000, data.PCM16, builtin(t, "reed")[1000*n:][:12000])
	}
	for _, block := range r.blocks {
		if block.file != "" {
			write(t, filepath.Join(r.home, block.file), block.text)
		}
	}
	return r
}

func (r reader) shell(script string) {
	cmd := exec.Command("sh", "-ec", script)
	cmd.Dir = r.home
	cmd.Env = append(os.Environ(), asProgram+"=1", "PATH="+r.home+":"+os.Getenv("PATH"))
	output, err := cmd.CombinedOutput()
	if err != nil {
		r.Fatalf("%s: %v\n%s", script, err, output)
	}
}

// runCommands runs the page's shell commands in order.
func (r reader) runCommands() {
	for _, block := range r.blocks {
		if strings.Contains(block.text, "python") {
			testkit.SciPy(r.T)
		}
		if block.language == "sh" {
			r.shell(block.text)
		}
	}
}

func TestEveryConfigInTheManualPassesADryRun(t *testing.T) {
	for _, page := range manualPages(t) {
		t.Run(page, func(t *testing.T) {
			t.Parallel()
			r := newReader(t, page)
			for n, block := range r.blocks {
				if block.language != "yaml" {
					continue
				}
				config := write(t, filepath.Join(r.home, fmt.Sprintf("block%d.yaml", n)), block.text)
				output := succeed(t, "run", config, "--dry-run", "--out", t.TempDir())
				cannotDraw := strings.Contains(output, "warning: figure") || strings.Contains(output, "warning: table")
				if cannotDraw && !strings.Contains(output, "no ratings yet") {
					t.Errorf("%s\n%s", block.text, output)
				}
			}
		})
	}
}

func TestWalkthrough(t *testing.T) {
	r := newReader(t, "docs/walkthrough.md")
	r.runCommands()
	for _, file := range []string{"results/mine/figures/gain.pdf", "results/mine/tables/gain.tex", "case/reconstructed.wav"} {
		read(t, r.home, file)
	}
	wantText(t, read(t, r.home, "results/own-python/figures/line_sdr_clip_sdr.csv"), "Degraded", "Mine")
}

func TestTheManualsOwnMethodChangesOnlyClippedSamples(t *testing.T) {
	testkit.SciPy(t)
	r := newReader(t, "docs/own-programs.md")
	r.shell("audiorecon run own.yaml signals=builtin:bell clip_sdr=5 metrics=sdr --no-plots")
	sdr := numbers(t, table(t, r.home, "results/own/results.csv")["sdr"])
	if len(sdr) != 3 || sdr[1] != sdr[0] || sdr[2] < sdr[0]+0.5 {
		t.Errorf("the degraded signal and the gains 1 and 1.2 have the SDRs %v", sdr)
	}
}

func TestTheGuideToExamples(t *testing.T) {
	r := newReader(t, "docs/examples.md")
	r.runCommands()
	wantText(t, read(t, r.home, "site", "index.html"), "<h1>Declipping with weights", "builtin:bell, input SDR = 15 dB")
}

func TestTheGuideToListeningTests(t *testing.T) {
	r := newReader(t, "docs/listening-test.md")
	r.runCommands()
	for pattern, want := range map[string]int{"test/configs/*.yaml": 1, "test/configs/*/*.wav": 4 * 5, "results/heard/listening/*.json": 1} {
		if files, _ := filepath.Glob(filepath.Join(r.home, pattern)); len(files) != want {
			t.Errorf("%s matches %d files, want %d", pattern, len(files), want)
		}
	}
}

// TestMethodsThatRunElsewhere runs all of the page's scripts.
func TestMethodsThatRunElsewhere(t *testing.T) {
	r := newReader(t, "docs/elsewhere.md")
	r.runCommands()
	expect(t, 0, "0 failed, 0 missing", "status", filepath.Join(r.home, "results", "study"))
	wantSine := func(file string) {
		x := readVariable(t, filepath.Join(r.home, file), "reconstructed").Values
		for n := 7000; n < 9000; n++ {
			if math.Abs(x[n]-math.Sin(float64(n)/5)) > 0.05 { // the damage is at least ten times as large
				t.Fatalf("%s has %g at sample %d", file, x[n], n)
			}
		}
	}
	r.shell("python3 fill.py")
	wantSine("filled.mat")
	testkit.Program(t, "octave")
	r.shell("octave --no-gui --quiet declip.m")
	wantSine("declipped.mat")
}
