package cli

import (
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/spf13/cobra"
	"gonum.org/v1/gonum/floats"

	"audiorecon/dsp"
	"audiorecon/experiments"
	"audiorecon/harness/internal/study"
)

const odgCaveat = "The ODG is an open approximation of PEMO-Q. On the paper's one-second excerpts it is\n" +
	"about 0.07 from the authors' grades on average, and weakest from −3 to −1."

func (a *app) score() *cobra.Command {
	var asJSON, withPEAQ, align bool
	c := &cobra.Command{
		Use:   "score REFERENCE TEST",
		Short: "Print the SDR and ODG of one audio file against another",
		Long: "Print the SDR and ODG of TEST against REFERENCE. It warns if TEST is delayed. One may be - for standard input.\n" +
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
			reference, test, err := a.match(reference, test, align)
			if err != nil {
				return err
			}
			sdr := dsp.SDR(slices.Concat(reference.channels...), slices.Concat(test.channels...), nil)
			test = a.asHeard(reference, test)
			odg, err := reference.odg(test)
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
	c.Flags().BoolVar(&align, "align", false, "take out a delay of up to 2 s, in whole samples, and compare the common part")
	c.Flags().BoolVar(&asJSON, "json", false, `print JSON; an infinite SDR is "inf"`)
	c.Flags().BoolVar(&withPEAQ, "peaq", false, "also grade by PEAQ basic, as PQevalAudio; none, or null, where it has no honest grade")
	return c
}

// match returns the two as they are to be compared, or says why they cannot be.
func (a *app) match(r, test recording, align bool) (recording, recording, error) {
	differ := func(ours, theirs int, unit, remedy string) error {
		if ours == theirs {
			return nil
		}
		return fmt.Errorf("%s has %d %s and %s has %d %[3]s; %[6]s", r.path, ours, unit, test.path, theirs, remedy)
	}
	if err := errors.Join(differ(r.rate, test.rate, "Hz", "resample one"), differ(len(r.channels), len(test.channels), "channels", "mix or split one")); err != nil {
		return r, test, err
	}
	if err := differ(r.length(), test.length(), "samples", "--align compares the part that they have in common"); err != nil && !align {
		return r, test, err
	}
	delay, when := r.delay(test), "late"
	if delay < 0 {
		when = "early"
	}
	shift := fmt.Sprintf("%s is %s (%.3g ms) %s", test.path, study.Count(max(delay, -delay), "sample"), 1000*math.Abs(float64(delay))/float64(r.rate), when)
	switch {
	case align:
		r, test = r.common(test, delay)
		a.say(fmt.Sprintf("note: %s; comparing the %d samples in common", shift, r.length()))
	case delay != 0:
		a.warn(shift + ", which makes the scores far too low; --align corrects for it")
	}
	return r, test, nil
}

func sounds(x []float64) bool { return slices.ContainsFunc(x, func(v float64) bool { return v != 0 }) }

// asHeard adds to every channel of test the sound in those that are silent in the
// reference. Against silence there is no grade, and a listener hears them together.
func (a *app) asHeard(r, test recording) recording {
	heard := test.cut(0, test.length())
	for c, stray := range test.channels {
		if sounds(r.channels[c]) || !sounds(stray) {
			continue
		}
		a.warn(fmt.Sprintf("channel %d is silent in %s but has sound in %s; it is graded mixed into the other channels", c+1, r.path, test.path))
		for k, x := range heard.channels {
			heard.channels[k] = floats.AddTo(make([]float64, len(x)), x, stray)
		}
	}
	return heard
}

func (r recording) odg(test recording) (odg float64, err error) {
	graded := 0
	for c, x := range r.channels {
		if !sounds(x) {
			continue
		}
		grader, err := dsp.NewGrader(x, r.rate)
		if err != nil {
			return 0, fmt.Errorf("%s: %w", r.path, err)
		}
		grade, err := grader.Grade(test.channels[c])
		if err != nil {
			return 0, fmt.Errorf("%s: %w", test.path, err)
		}
		odg, graded = odg+grade, graded+1
	}
	if graded == 0 {
		return 0, fmt.Errorf("%s is silent, so there is nothing to score against", r.path)
	}
	return odg / float64(graded), nil
}
