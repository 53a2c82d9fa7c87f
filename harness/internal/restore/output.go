package restore

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"math"
	"os"
	"path/filepath"
	"strings"

	"gonum.org/v1/gonum/floats"

	"audiorecon/data"
	"audiorecon/internal/atomicfile"
)

// write repairs the source into the job's file or stream, and reports the result.
func (j Job) write(ctx context.Context, s *source) error {
	tags, err := s.Metadata()
	if err != nil {
		return err
	}
	// The float form must hold every input sample exactly.
	encoding := data.Float32
	name := "32-bit float"
	width := int64(4)
	if s.Bits > 32 || s.Bits > 24 && !s.Float {
		encoding = data.Float64
		name = "64-bit float"
		width = 8
	}
	const headerRoom = 1 << 25
	if s.frames*int64(s.Channels)*width > math.MaxUint32-headerRoom {
		return fmt.Errorf("%s would pass the 4 GB limit of a WAV file as %s; split it first", j.In, name)
	}
	var result summary
	err = j.deliver(func(out *os.File) (err error) {
		if j.PCM == 0 {
			result, err = j.writeRepaired(ctx, s, out, encoding, tags)
			return err
		}
		// The gain depends on the restored peak, so go through a float file.
		name = fmt.Sprintf("%d-bit PCM", j.PCM)
		return withScratch(filepath.Dir(out.Name()), func(intermediate *os.File) (err error) {
			if result, err = j.writeRepaired(ctx, s, intermediate, encoding, data.Metadata{}); err != nil {
				return err
			}
			return j.toPCM(ctx, intermediate.Name(), out, j.gain(result), tags)
		})
	})
	if err != nil {
		return err
	}
	j.Say(result.describe(s))
	if j.PCM > 0 && j.gain(result) < 1 {
		j.Say(fmt.Sprintf("Lowered the gain by %.2f dB to fit %d bits.", -decibels(j.gain(result)), j.PCM))
	}
	if tags.Dropped != nil {
		j.Say("Not carried over: " + strings.Join(tags.Dropped, "; ") + ".")
	}
	j.Say(fmt.Sprintf("Wrote %s as %s WAV.", cmp.Or(j.Out, "the audio"), name))
	return nil
}

// deliver calls fill with the file to write. A stream receives the file only when it is complete,
// because a WAV header holds the size.
func (j Job) deliver(fill func(*os.File) error) error {
	if j.Stream == nil {
		return atomicfile.Create(j.Out, fill)
	}
	return withScratch("", func(f *os.File) error {
		if err := fill(f); err != nil {
			return err
		}
		_, err := io.Copy(j.Stream, io.NewSectionReader(f, 0, math.MaxInt64))
		return err
	})
}

func withScratch(dir string, use func(*os.File) error) error {
	f, err := os.CreateTemp(dir, ".audiorecon-*.tmp")
	if err != nil {
		return err
	}
	return errors.Join(use(f), f.Close(), os.Remove(f.Name()))
}

func (j Job) writeRepaired(ctx context.Context, s *source, out io.WriteSeeker, encoding data.Encoding, tags data.Metadata) (sum summary, err error) {
	w, err := data.NewTaggedWriter(out, s.Rate, s.Channels, encoding, tags)
	if err != nil {
		return sum, err
	}
	var output []float64
	total := float64(s.frames) / float64(s.Rate)
	j.Progress(0, total)
	if err := s.eachBlock(ctx, func(b *block) error {
		if err := j.repairBlock(ctx, s, b); err != nil {
			return err
		}
		output = b.finished(output[:0], &sum)
		j.Progress(float64(b.done.hi)/float64(s.Rate), total)
		return w.Write(output)
	}); err != nil {
		return sum, err
	}
	return sum, w.Close()
}

// gain fits the restored peaks into PCM's range.
func (j Job) gain(result summary) float64 {
	return 1 / max(1, result.highest/(1-math.Ldexp(1, 1-j.PCM)), -result.lowest)
}

func (j Job) toPCM(ctx context.Context, path string, out *os.File, gain float64, tags data.Metadata) error {
	r, err := data.Open(path)
	if err != nil {
		return err
	}
	defer func() { _ = r.Close() }() // only read
	encoding := data.PCM16
	if j.PCM == 24 {
		encoding = data.PCM24
	}
	w, err := data.NewTaggedWriter(out, r.Rate, r.Channels, encoding, tags)
	if err != nil {
		return err
	}
	return errors.Join(scan(ctx, r, func(samples []float64) error {
		floats.Scale(gain, samples)
		return w.Write(samples)
	}), w.Close())
}
