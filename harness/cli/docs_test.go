//go:build unix

package cli

import (
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"audiorecon/data"
	"audiorecon/internal/testkit"
)

// TestWalkthrough runs the page's sh blocks in order. A yaml block is saved
// under the name in its first line.
func TestWalkthrough(t *testing.T) {
	home, direct := t.TempDir(), program(t)
	check(t, os.Symlink(direct.Path, filepath.Join(home, "audiorecon")))
	writeAudio(t, filepath.Join(home, "recordings", "take 1.wav"), 8000, data.PCM16, builtin(t, "pluck")[:13000], builtin(t, "reed")[:13000])
	writeAudio(t, filepath.Join(home, "recordings", "Flöte.WAV"), 11025, data.PCM24, builtin(t, "bowed")[:18000])
	blocks := regexp.MustCompile("(?s)```(sh\n|yaml\n# (\\S+)\n)(.*?)```").FindAllStringSubmatch(read(t, "../../docs/walkthrough.md"), -1)
	for _, block := range blocks {
		if block[2] != "" {
			write(t, filepath.Join(home, block[2]), block[3])
			continue
		}
		if strings.Contains(block[3], "own-python") {
			read(t, home, "results/mine/figures/gain.pdf")
			read(t, home, "results/mine/tables/gain.tex")
			read(t, home, "case/reconstructed.wav")
			testkit.SciPy(t)
		}
		cmd := exec.Command("sh", "-ec", block[3])
		cmd.Dir, cmd.Env = home, append(os.Environ(), asProgram+"=1", "PATH="+home+":"+os.Getenv("PATH"))
		if output, err := cmd.CombinedOutput(); err != nil {
			t.Fatalf("%s: %v\n%s", block[3], err, output)
		}
	}
	wantText(t, read(t, home, "results/own-python/figures/line_sdr_clip_sdr.csv"), "Degraded", "Mine")
}

// followPage saves each of a page's files under the name in its first line, and runs its sh blocks in order.
func followPage(t *testing.T, page string) (home string, shell func(script string)) {
	home = t.TempDir()
	check(t, os.Symlink(program(t).Path, filepath.Join(home, "audiorecon")))
	shell = func(script string) {
		cmd := exec.Command("sh", "-ec", script)
		cmd.Dir = home
		cmd.Env = append(os.Environ(), asProgram+"=1", "PATH="+home+":"+os.Getenv("PATH"))
		if output, err := cmd.CombinedOutput(); err != nil {
			t.Fatalf("%s: %v\n%s", script, err, output)
		}
	}
	for _, block := range regexp.MustCompile("(?s)```(sh\n|\\w+\n[#%] (\\S+)\n)(.*?)```").FindAllStringSubmatch(read(t, "../../docs", page), -1) {
		if block[2] == "" {
			shell(block[3])
		} else {
			write(t, filepath.Join(home, block[2]), block[3])
		}
	}
	return home, shell
}

func TestTheGuideToExamples(t *testing.T) {
	home, _ := followPage(t, "examples.md")
	wantText(t, read(t, home, "site", "index.html"), "<h1>Declipping with weights", "builtin:bell, input SDR = 15 dB")
}

func TestTheGuideToListeningTests(t *testing.T) {
	home, _ := followPage(t, "listening-test.md")
	for pattern, want := range map[string]int{"test/configs/*.yaml": 1, "test/configs/*/*.wav": 4 * 5, "results/heard/listening/*.json": 1} {
		if files, _ := filepath.Glob(filepath.Join(home, pattern)); len(files) != want {
			t.Errorf("%s matches %d files, want %d", pattern, len(files), want)
		}
	}
}

func TestMethodsThatRunElsewhere(t *testing.T) {
	testkit.SciPy(t)
	home, shell := followPage(t, "elsewhere.md")
	expect(t, 0, "0 failed, 0 missing", "status", filepath.Join(home, "results", "study"))
	wantSine := func(file string) {
		x := readVariable(t, filepath.Join(home, file), "reconstructed").Values
		for n := 7000; n < 9000; n++ {
			if math.Abs(x[n]-math.Sin(float64(n)/5)) > 0.05 { // the damage is at least ten times as large
				t.Fatalf("%s has %g at sample %d", file, x[n], n)
			}
		}
	}
	shell("python3 fill.py")
	wantSine("filled.mat")
	testkit.Program(t, "octave")
	shell("octave --no-gui --quiet declip.m")
	wantSine("declipped.mat")
}
