package study

import (
	"errors"
	"os"
	"path"
	"path/filepath"
	"strings"

	"audiorecon/data"
	"audiorecon/experiments"
	"audiorecon/internal/atomicfile"
	"audiorecon/internal/safename"
)

// audioName is readable, and made distinct by the start of a key.
func audioName(key string, words ...string) string {
	return safename.Of(strings.ReplaceAll(strings.Join(words, " "), "=", "-")) + "_" + key[:12] + ".wav"
}

// audioPaths returns the paths of a reconstruction and of the observed and
// original audio beside it, relative to the output folder.
func (p *Plan) audioPaths(i int, reconstruction string) [3]string {
	signal, v := p.Case(i)
	damage, beside := v.Degradation(), path.Dir(reconstruction)
	return [3]string{
		reconstruction,
		path.Join(beside, audioName(damage.Key(p.Numerics, signal.Checksum, signal.Paper), "observed", withoutSolver(damage))),
		path.Join(beside, audioName(signal.Checksum, "original")),
	}
}

func withoutSolver(s experiments.Setting) string {
	return strings.Join(strings.Fields(strings.NewReplacer("solver=observed", "", "solver=command", "").Replace(s.String())), " ")
}

// keepAudio stores the three versions of case i, and returns the reconstruction's path.
func (r Run) keepAudio(i int, s *experiments.Subject, o experiments.Outcome) (string, error) {
	signal, v := r.Case(i)
	words := []string{"reconstructed", v.String()}
	if v.Method.Name != "" {
		words = []string{v.Method.Name, withoutSolver(v.Setting)}
	}
	for _, option := range v.Options {
		words = append(words, option.Name+"="+option.Value.String())
	}
	paths := r.audioPaths(i, path.Join("audio", safename.Of(signal.Name), audioName(r.Key(i), words...)))
	var errs [3]error
	for n, x := range [][]float64{o.Reconstructed, o.Observed, s.Samples} {
		file := filepath.Join(r.Dir, paths[n])
		if _, err := os.Stat(file); n == 0 || err != nil { // other cases share the latter two
			errs[n] = WriteAudio(file, x, s.Rate)
		}
	}
	return paths[0], errors.Join(errs[:]...)
}

// WriteAudio stores x as it is, in single precision.
func WriteAudio(path string, x []float64, rate int) error {
	wav, err := data.EncodeWAV(x, rate, data.Float32)
	if err != nil {
		return err
	}
	return atomicfile.Write(path, wav)
}

// audioBytes is the size of what keepAudio will store of the cases.
func (p *Plan) audioBytes(cases []int) (total float64) {
	seen := map[string]bool{}
	for _, i := range cases {
		signal, _ := p.Case(i)
		for _, path := range p.audioPaths(i, signal.Checksum+"/"+p.Key(i)) {
			if !seen[path] {
				seen[path], total = true, total+4*float64(signal.Samples)
			}
		}
	}
	return total
}
