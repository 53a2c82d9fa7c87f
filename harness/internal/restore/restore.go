// Package restore repairs a recording of any length, block by block, with the
// observation model and solver of package experiments.
package restore

import (
	"context"
	"errors"
	"fmt"
	"math"
	"os"
	"path/filepath"

	"gonum.org/v1/gonum/floats"

	"audiorecon/data"
	"audiorecon/internal/atomicfile"
)

// A Job is one file to repair.
type Job struct {
	In, Out string
	// Clip is the clipping level; 0 to find it.
	Clip float64
	Gaps []Gap
	// Bits is the depth to dequantize from, and PCM that of the output; 0 for neither.
	Bits, PCM int
	Workers   int
	// Say reports findings, and Progress the seconds of audio done.
	Say, Warn func(string)
	Progress  func(done, total float64)
}

// Run writes Out whole, or not at all.
func (j Job) Run(ctx context.Context) error {
	d, err := j.diagnose(ctx)
	if err != nil {
		return err
	}
	// The float form must hold every input sample exactly.
	encoding, name, width := data.Float32, "32-bit float", int64(4)
	if d.bits > 32 || d.bits > 24 && !d.float {
		encoding, name, width = data.Float64, "64-bit float", 8
	}
	if d.frames*int64(len(d.sensors))*width > math.MaxUint32-100 {
		return fmt.Errorf("%s would pass the 4 GB limit of a WAV file as %s; split it first", j.In, name)
	}
	var result repaired
	err = atomicfile.Create(j.Out, func(out *os.File) (err error) {
		if j.PCM == 0 {
			result, err = j.repair(ctx, d, out, encoding)
			return err
		}
		// The gain depends on the restored peak, so go through a float file.
		between, err := os.CreateTemp(filepath.Dir(j.Out), ".audiorecon-*.tmp")
		if err != nil {
			return err
		}
		defer func() { err = errors.Join(err, between.Close(), os.Remove(between.Name())) }()
		if result, err = j.repair(ctx, d, between, encoding); err != nil {
			return err
		}
		name = fmt.Sprintf("%d-bit PCM", j.PCM)
		return j.toPCM(ctx, d, between.Name(), out, j.gain(result))
	})
	if err != nil {
		return err
	}
	if result.changed == 0 {
		j.Say("No damage found; nothing was repaired.")
	} else {
		j.Say(fmt.Sprintf("Restored: %d of the samples (%.3g %%) moved, and the peak is %+.2f dBFS.", result.changed,
			100*float64(result.changed)/float64(d.frames)/float64(len(d.sensors)), decibels(max(result.highest, -result.lowest))))
	}
	if j.PCM > 0 && j.gain(result) < 1 {
		j.Say(fmt.Sprintf("Lowered the gain by %.2f dB to fit %d bits.", -decibels(j.gain(result)), j.PCM))
	}
	j.Say(fmt.Sprintf("Wrote %s as %s WAV.", j.Out, name))
	return nil
}

func decibels(amplitude float64) float64 { return 20 * math.Log10(math.Abs(amplitude)) }

// gain fits the restored peaks into PCM's range.
func (j Job) gain(result repaired) float64 {
	return 1 / max(1, result.highest/(1-math.Ldexp(1, 1-j.PCM)), -result.lowest)
}

func (j Job) toPCM(ctx context.Context, d diagnosis, path string, out *os.File, gain float64) error {
	encoding := data.PCM16
	if j.PCM == 24 {
		encoding = data.PCM24
	}
	w, err := data.NewWriter(out, d.rate, len(d.sensors), encoding)
	if err != nil {
		return err
	}
	_, err = scan(ctx, path, func(_ *data.Reader, samples []float64) error {
		floats.Scale(gain, samples)
		return w.Write(samples)
	})
	return errors.Join(err, w.Close())
}
