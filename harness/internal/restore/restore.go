// Package restore finds the damage in a recording of any length, and hands it,
// block by block, to the solver that suits it.
package restore

import (
	"context"
	"fmt"
	"io"
	"math"
	"slices"

	"audiorecon/data"
)

// A Job is one file to repair.
type Job struct {
	// Out is empty if the audio goes to Stream, or if there is to be no repair.
	In, Out string
	Stream  io.Writer
	// Labels is where to write the findings for Audacity, if anywhere.
	Labels string
	// Clip is the clipping level; 0 to find it.
	Clip float64
	Gaps []Gap
	// Bits is the depth to dequantize from, and PCM that of the output; 0 for neither.
	Bits, PCM int
	Workers   int
	// Say reports findings, and Progress the seconds of audio done: 0 as the repair begins.
	Say, Warn func(string)
	Progress  func(done, total float64)
}

// Run writes Out whole, or not at all.
func (j Job) Run(ctx context.Context) error {
	r, err := data.Open(j.In)
	if err != nil {
		return err
	}
	defer func() { _ = r.Close() }() // only read
	s, err := j.survey(ctx, r)
	if err != nil {
		return err
	}
	found, err := j.diagnose(ctx, s)
	if err != nil {
		return err
	}
	if j.report(s, found); j.Labels != "" {
		if err := writeLabels(j.Labels, found, s.Rate); err != nil {
			return err
		}
		j.Say(fmt.Sprintf("Wrote the findings to %s.", j.Labels))
	}
	if !slices.ContainsFunc(found, findings.damaged) && j.Bits == 0 && j.Gaps == nil {
		j.Say("No damage found. Looked for clipping (also under noise, resampling, a codec, a tilt or a changing level) and for drop-outs of digital zeros.\n" +
			"If you hear some, give its level with --clip or its times with --gaps.")
	}
	if j.Out == "" && j.Stream == nil {
		return nil
	}
	return j.write(ctx, s)
}

// repaired sums up the output.
type repaired struct {
	changed         int64
	lowest, highest float64
	// energy is the input's, and moved that of the changes, the largest of which is furthest.
	energy, moved, furthest float64
}

func (r *repaired) add(before, after float64) {
	if change := after - before; change != 0 {
		r.changed, r.moved, r.furthest = r.changed+1, r.moved+change*change, max(r.furthest, math.Abs(change))
	}
	r.energy, r.lowest, r.highest = r.energy+before*before, min(r.lowest, after), max(r.highest, after)
}

func (r repaired) describe(s *source) string {
	const inaudible, small = 1e-6, 0.05 // of the energy, and of the peak
	moved := fmt.Sprintf("%d of the samples (%.3g %%) moved", r.changed, 100*float64(r.changed)/float64(s.frames)/float64(s.Channels))
	switch {
	case r.changed == 0:
		return "Nothing was repaired."
	case r.moved < inaudible*r.energy && r.furthest < small*s.peak:
		return fmt.Sprintf("Next to nothing changed: %s, by %.0f dB less than the signal. If you hear damage, give it with --clip or --gaps.",
			moved, 10*math.Log10(r.energy/r.moved))
	}
	return fmt.Sprintf("Restored: %s, and the peak is %+.2f dBFS.", moved, decibels(max(r.highest, -r.lowest)))
}

func decibels(amplitude float64) float64 { return 20 * math.Log10(math.Abs(amplitude)) }
