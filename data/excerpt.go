package data

import (
	"errors"
	"fmt"
	"io"
	"math"
	"os"
	"slices"

	"audiorecon/internal/amplitude"
)

// Excerpt says which part of an audio file becomes a signal.
type Excerpt struct {
	Start     float64 `json:"start"`     // seconds
	Duration  float64 `json:"duration"`  // seconds; 0 runs to the end
	Normalize bool    `json:"normalize"` // to a peak of 1, before fading
	Fade      int     `json:"fade"`      // samples at each end
	Channel   int     `json:"channel"`   // from 1; 0 is the mean of all
	// NormalizeFull is Normalize for sqam-full, whose published results are at the recorded level.
	NormalizeFull bool `json:"normalize_full"`
}

func (e Excerpt) load(path string) (Signal, []string, error) {
	// A study reads its signals more than once.
	if info, err := os.Stat(path); err == nil && !info.Mode().IsRegular() && !info.IsDir() {
		return Signal{}, nil, fmt.Errorf("%s is a pipe or a device; save the audio to a file first", path)
	}
	r, err := Open(path)
	if err != nil {
		return Signal{}, nil, err
	}
	samples, err := e.cut(r)
	if err != nil {
		err = fmt.Errorf("%s: %w", path, err)
	}
	if err = errors.Join(err, r.Close()); err != nil {
		return Signal{}, r.Warnings(), err
	}
	return Signal{Rate: r.Rate, Samples: samples}, r.Warnings(), nil
}

func (e Excerpt) cut(r *Reader) ([]float64, error) {
	start, count, err := e.span(r)
	if err != nil {
		return nil, err
	}
	skipped, err := r.stream.Skip(start)
	if err != nil {
		return nil, err
	}
	x, loudest, err := e.readMono(r, count)
	switch {
	case err != nil:
		return nil, err
	case len(x) == 0 || e.Duration > 0 && int64(len(x)) < count:
		return nil, e.tooShort(skipped+int64(len(x)), r.Rate)
	case len(x) > MaxSamples:
		return nil, tooLong(r.Rate)
	case e.Fade > len(x)/2:
		return nil, fmt.Errorf("two fades of %d samples do not fit in %d; lower excerpt.fade", e.Fade, len(x))
	}
	if err := e.checkAudible(x, loudest, r.Channels); err != nil {
		return nil, err
	}
	if e.Normalize {
		normalize(x)
	}
	fade(x, e.Fade)
	return x, nil
}

// span returns the first frame and the maximum number of frames to read. It refuses an excerpt that
// the header already shows to be impossible.
func (e Excerpt) span(r *Reader) (start, count int64, err error) {
	if !(e.Start >= 0 && e.Duration >= 0) || e.Fade < 0 || e.Channel < 0 {
		return 0, 0, errors.New("the excerpt's start, duration, fade and channel must be numbers from 0 up")
	}
	if e.Channel > r.Channels {
		return 0, 0, fmt.Errorf("there is no channel %d, the file has %d; lower excerpt.channel or use mix", e.Channel, r.Channels)
	}
	frames := func(seconds float64) int64 { return int64(min(math.Round(seconds*float64(r.Rate)), 1<<52)) }
	start, count = frames(e.Start), frames(e.Duration)
	if e.Duration > 0 && count == 0 {
		return 0, 0, fmt.Errorf("an excerpt of %g s is less than one sample; raise excerpt.duration, which is in seconds", e.Duration)
	}
	if r.Frames >= 0 && start+max(count, 1) > r.Frames {
		return 0, 0, e.tooShort(r.Frames, r.Rate)
	}
	if count == 0 {
		if r.Frames < 0 {
			return start, MaxSamples + 1, nil
		}
		count = r.Frames - start
	}
	if count > MaxSamples {
		return 0, 0, tooLong(r.Rate)
	}
	return start, count, nil
}

// readMono returns up to count samples of the chosen channel or the mix, and
// the peak over all channels.
func (e Excerpt) readMono(r *Reader, count int64) (x []float64, loudest float64, err error) {
	if r.Frames >= 0 {
		x = make([]float64, 0, min(count, 1<<22)) // a FLAC header may overstate
	}
	const block = 1 << 15
	buffer := make([]float64, block)
	for left := count; left > 0; left = count - int64(len(x)) {
		n, err := r.stream.Read(buffer[:min(block, left*int64(r.Channels))])
		if errors.Is(err, io.EOF) {
			break
		}
		if err != nil {
			return nil, 0, err
		}
		interleaved := buffer[:n*r.Channels]
		loudest = max(loudest, amplitude.Peak(interleaved))
		x = e.appendMono(x, interleaved, r.Channels)
	}
	return x, loudest, nil
}

// appendMono appends the chosen channel, or the mean of all channels, to x.
func (e Excerpt) appendMono(x, interleaved []float64, channels int) []float64 {
	for first := 0; first < len(interleaved); first += channels {
		frame := interleaved[first : first+channels]
		if e.Channel > 0 {
			x = append(x, frame[e.Channel-1])
			continue
		}
		sum := 0.0
		for _, v := range frame {
			sum += v
		}
		x = append(x, sum/float64(channels))
	}
	return x
}

func (e Excerpt) checkAudible(x []float64, loudest float64, channels int) error {
	largest := amplitude.Peak(x)
	isConstant := !slices.ContainsFunc(x, func(v float64) bool { return v != x[0] })
	switch {
	// Opposite channels leave rounding or dither, which normalizing would amplify.
	case e.Channel == 0 && largest*float64(channels) < loudest/1000:
		return errors.New("the channels cancel in the mix; choose one with excerpt.channel")
	case isConstant && e.Channel > 0 && loudest > largest:
		return fmt.Errorf("channel %d is silent; choose another with excerpt.channel", e.Channel)
	case isConstant:
		return errors.New("the excerpt is silent; choose another with excerpt.start, or leave the file out")
	}
	return nil
}

func (e Excerpt) tooShort(frames int64, rate int) error {
	length := float64(frames) / float64(rate)
	if e.Duration == 0 {
		return fmt.Errorf("the file lasts %.6g s, too short for an excerpt from %g s; lower excerpt.start", length, e.Start)
	}
	return fmt.Errorf("the file lasts %.6g s, too short for an excerpt of %g s from %g s; lower excerpt.start or excerpt.duration",
		length, e.Duration, e.Start)
}

func tooLong(rate int) error {
	return fmt.Errorf("a signal in a study has at most %d samples (%d s at this rate); set a shorter excerpt.duration",
		MaxSamples, MaxSamples/rate)
}
