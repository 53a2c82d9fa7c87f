//go:build unix

package cli

import (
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
