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
	// Clip is the clipping level, or 0 to detect it.
	Clip float64
	Gaps []Gap
	// Bits is the bit depth to dequantize from, or 0. PCM is the bit depth of the output, or 0 for
	// floating point.
	Bits, PCM int
	Workers   int
	// Say reports a finding, and Warn a problem. Progress reports the seconds of audio that are done,
	// starting with 0 when the repair begins.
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
	s, err := j.measure(ctx, r)
	if err != nil {
		return err
	}
	found, err := j.diagnose(ctx, s)
	if err != nil {
		return err
	}
	j.report(s, found)
	if j.Labels != "" {
		if err := writeLabels(j.Labels, found, s.Rate); err != nil {
			return err
		}
		j.Say(fmt.Sprintf("Wrote the findings to %s.", j.Labels))
	}
	if !slices.ContainsFunc(found, findings.damaged) && j.Bits == 0 && j.Gaps == nil {
		j.Say("No damage found. Looked for clipping (also under noise, resampling, a codec, a high-pass filter or a changing level) and for drop-outs of silence or of a held sample.\n" +
			"If you hear some, give its level with --clip or its times with --gaps.")
	}
	if j.Out == "" && j.Stream == nil {
		return nil
	}
	return j.write(ctx, s)
}

// A summary describes how the output differs from the input.
type summary struct {
	changed         int64
	lowest, highest float64
	// energy is that of the input, and changeEnergy that of the output minus the input.
	energy, changeEnergy, largestChange float64
}

func (r *summary) add(before, after float64) {
	if change := after - before; change != 0 {
		r.changed++
		r.changeEnergy += change * change
		r.largestChange = max(r.largestChange, math.Abs(change))
	}
	r.energy += before * before
	r.lowest = min(r.lowest, after)
	r.highest = max(r.highest, after)
}

func (r summary) describe(s *source) string {
	const inaudible, small = 1e-6, 0.05 // fractions of the energy and of the peak
	moved := fmt.Sprintf("%d of the samples (%.3g %%) moved", r.changed, 100*float64(r.changed)/float64(s.frames)/float64(s.Channels))
	switch {
	case r.changed == 0:
		return "Nothing was repaired."
	case r.changeEnergy < inaudible*r.energy && r.largestChange < small*s.peak:
		return fmt.Sprintf("Next to nothing changed: %s, by %.0f dB less than the signal. If you hear damage, give it with --clip or --gaps.",
			moved, 10*math.Log10(r.energy/r.changeEnergy))
	}
	return fmt.Sprintf("Restored: %s, and the peak is %+.2f dBFS.", moved, decibels(max(r.highest, -r.lowest)))
}

func decibels(amplitude float64) float64 { return 20 * math.Log10(math.Abs(amplitude)) }
