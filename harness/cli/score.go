package cli

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"math"
	"slices"

	"github.com/spf13/cobra"

	"audiorecon/data"
	"audiorecon/dsp"
	"audiorecon/experiments"
)

const odgCaveat = "The ODG is an open approximation of PEMO-Q. On the paper's one-second excerpts it is\n" +
	"about 0.07 from the authors' grades on average, and weakest from −3 to −1."

func (a *app) score() *cobra.Command {
	var asJSON, withPEAQ bool
	c := &cobra.Command{
		Use:   "score REFERENCE TEST",
		Short: "Print the SDR and ODG of one audio file against another",
		Long: "Print the SDR and ODG of TEST against REFERENCE, which must be aligned in time.\n" +
			"The SDR pools all channels; the ODG is the mean over those that are not silent,\n" +
			"and so is PEAQ.\n\n" + odgCaveat,
		Example: "  audiorecon score original.wav repaired.wav --json",
		Args:    takes(2, 2),
		RunE: func(_ *cobra.Command, args []string) error {
			reference, err1 := a.readWhole(args[0])
			test, err2 := a.readWhole(args[1])
			if err := errors.Join(err1, err2); err != nil {
				return err
			}
			sdr, odg, err := reference.score(test)
			if err != nil {
				return err
			}
			var grade peaqGrade
			if withPEAQ {
				if grade, err = a.peaq(reference, test); err != nil {
					return err
				}
			}
			fmt.Fprintln(a.stderr, odgCaveat)
			if !asJSON {
				fmt.Fprintf(a.stdout, "sdr %.3f dB\nodg %.3f\n%s", sdr, odg, grade.line())
				return nil
			}
			scores := struct {
				SDR  experiments.Value `json:"sdr"`
				ODG  float64           `json:"odg"`
				PEAQ peaqGrade         `json:"peaq,omitzero"`
			}{experiments.Value{Number: sdr}, odg, grade}
			if math.IsInf(sdr, 1) {
				scores.SDR.Word = "inf"
			}
			return json.NewEncoder(a.stdout).Encode(scores)
		},
	}
	c.Flags().BoolVar(&asJSON, "json", false, `print JSON; an infinite SDR is "inf"`)
	c.Flags().BoolVar(&withPEAQ, "peaq", false, "also grade by PEAQ basic, as PQevalAudio; none, or null, where it has no honest grade")
	return c
}

type recording struct {
	path     string
	rate     int
	channels [][]float64
}

// maxScored bounds the samples of a file, over all channels: 25 minutes of CD audio.
const maxScored = 4 * data.MaxSamples

func (a *app) readWhole(path string) (recording, error) {
	r, err := data.Open(path)
	if err != nil {
		return recording{}, err
	}
	defer func() { _ = r.Close() }() // only read
	whole, buffer := recording{path, r.Rate, make([][]float64, r.Channels)}, make([]float64, 1024*r.Channels)
	for {
		if max(r.Frames, int64(len(whole.channels[0])))*int64(r.Channels) > maxScored {
			return recording{}, fmt.Errorf("%s is past the limit of %d samples for scoring; cut it shorter", path, maxScored)
		}
		frames, err := r.Read(buffer)
		if errors.Is(err, io.EOF) {
			a.warnAll(r.Warnings())
			return whole, nil
		} else if err != nil {
			return recording{}, err
		}
		for i, v := range buffer[:frames*r.Channels] {
			whole.channels[i%r.Channels] = append(whole.channels[i%r.Channels], v)
		}
	}
}

func (r recording) score(test recording) (sdr, odg float64, err error) {
	differ := func(ours, theirs int, unit, remedy string) error {
		if ours == theirs {
			return nil
		}
		return fmt.Errorf("%s has %d %s and %s has %d %[3]s; %[6]s", r.path, ours, unit, test.path, theirs, remedy)
	}
	if err := errors.Join(
		differ(r.rate, test.rate, "Hz", "resample one"),
		differ(len(r.channels), len(test.channels), "channels", "mix or split one"),
		differ(len(r.channels[0]), len(test.channels[0]), "samples", "align and trim them"),
	); err != nil {
		return 0, 0, err
	}
	graded := 0
	for c, x := range r.channels {
		if !slices.ContainsFunc(x, func(v float64) bool { return v != 0 }) {
			continue
		}
		grader, err := dsp.NewGrader(x, r.rate)
		if err != nil {
			return 0, 0, fmt.Errorf("%s: %w", r.path, err)
		}
		grade, err := grader.Grade(test.channels[c])
		if err != nil {
			return 0, 0, fmt.Errorf("%s: %w", test.path, err)
		}
		odg, graded = odg+grade, graded+1
	}
	if graded == 0 {
		return 0, 0, fmt.Errorf("%s is silent, so there is nothing to score against", r.path)
	}
	return dsp.SDR(slices.Concat(r.channels...), slices.Concat(test.channels...), nil), odg / float64(graded), nil
}
