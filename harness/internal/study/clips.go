package study

import (
	"fmt"
	"math"
	"path/filepath"

	"gonum.org/v1/gonum/floats"

	"audiorecon/data"
	"audiorecon/experiments"
	"audiorecon/harness/internal/config"
	"audiorecon/internal/atomicfile"
)

// The report lets its reader hear a few cases. Their audio is saved while they
// are solved, so that redrawing solves nothing.
const (
	clipSeconds  = 5
	maxAuditions = 3
	maxPlayers   = 12 // methods in one
)

// auditioned lists the cases whose audio is kept: every method on each of a few
// degradations, spread over the signals. Adding a method does not change which.
func (p *Plan) auditioned() []int {
	p.auditionOnce.Do(func() {
		for n := range maxAuditions {
			signal := n * len(p.Signals) / maxAuditions
			groups := p.byDamage(p.All()[p.first(signal):p.ends[signal]])
			p.auditionCases = append(p.auditionCases, p.eachMethod(groups[(2*n+1)*len(groups)/(2*maxAuditions)])...)
		}
	})
	return p.auditionCases
}

// byDamage groups the cases that start from the same degraded signal, in order of appearance.
func (p *Plan) byDamage(cases []int) (groups [][]int) {
	place := map[string]int{}
	for _, i := range cases {
		_, v := p.Case(i)
		key := fmt.Sprint(p.signalOf(i), v.Degradation().String())
		if _, seen := place[key]; !seen {
			place[key], groups = len(groups), append(groups, nil)
		}
		groups[place[key]] = append(groups[place[key]], i)
	}
	return groups
}

// eachMethod returns the middle one of each method's cases. They must be in plan order.
func (p *Plan) eachMethod(cases []int) (chosen []int) {
	method := func(i int) *config.Method { _, v := p.Case(i); return v.Method }
	for len(cases) > 0 && len(chosen) < maxPlayers {
		n := 1
		for n < len(cases) && method(cases[n]) == method(cases[0]) {
			n++
		}
		chosen, cases = append(chosen, cases[n/2]), cases[n:]
	}
	return chosen
}

func clipPath(dir, key, version string) string {
	return filepath.Join(dir, "audio", key+"-"+version+".wav")
}

func saveClips(dir, key string, s *experiments.Subject, o experiments.Outcome) error {
	n := min(len(s.Samples), clipSeconds*s.Rate)
	wavs, err := encodeClips([][]float64{o.Reconstructed[:n], o.Observed[:n], s.Samples[:n]}, s.Rate)
	for i := 0; i < len(wavs) && err == nil; i++ {
		err = atomicfile.Write(clipPath(dir, key, clipVersions[i]), wavs[i])
	}
	return err
}

// clipVersions is in the order of audioPaths.
var clipVersions = []string{"reconstructed", "observed", "reference"}

// encodeClips makes 16-bit files, all softened alike if one would clip.
func encodeClips(clips [][]float64, rate int) (wavs [][]byte, err error) {
	peak := 1.0
	for _, x := range clips {
		peak = max(peak, floats.Norm(x, math.Inf(1)))
	}
	wavs = make([][]byte, len(clips))
	for i := 0; i < len(clips) && err == nil; i++ {
		wavs[i], err = data.EncodeWAV(floats.ScaleTo(make([]float64, len(clips[i])), 1/peak, clips[i]), rate, data.PCM16)
	}
	return wavs, err
}
