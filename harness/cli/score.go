package cli

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"gonum.org/v1/gonum/floats"

	"audiorecon/internal/alignment"
	"audiorecon/internal/english"
	"audiorecon/internal/metric"
	"audiorecon/internal/results"
)

type scoreFlags struct {
	metrics                 []string
	asJSON, withPEAQ, align bool
}

func (a *app) score() *cobra.Command {
	var f scoreFlags
	c := &cobra.Command{
		Use:   "score REFERENCE TEST",
		Short: "Score one audio file against another",
		Long: "Score TEST against REFERENCE, and warn if TEST is delayed, inverted or rescaled.\nOne of them may be - for standard input.\n" +
			"The SDR treats all channels as one signal. Other metrics are means over the channels that are not silent.\n\n" +
			accuracyNotes(metric.Names()),
		Example: "  audiorecon score original.wav repaired.wav --json\n  audiorecon score original.wav repaired.wav --metrics sdr,peaq",
		Args:    takes(2, 2),
		RunE:    func(_ *cobra.Command, args []string) error { return a.scoreFiles(args[0], args[1], f) },
	}
	c.Flags().StringSliceVar(&f.metrics, "metrics", metric.DefaultNames(), "the metrics to compute, out of "+strings.Join(metric.Names(), ", "))
	c.Flags().BoolVar(&f.align, "align", false, "remove a delay of up to 2 s, in whole samples, and compare the common part")
	c.Flags().BoolVar(&f.asJSON, "json", false, `print JSON; an infinite score is "inf", and an undefined one is null`)
	c.Flags().BoolVar(&f.withPEAQ, "peaq", false, "add peaq to the metrics")
	return c
}

// accuracyNotes says how far the scores of some metrics can be trusted.
func accuracyNotes(names []string) string {
	var notes []string
	for _, m := range metric.All {
		if m.Accuracy != "" && slices.Contains(names, m.Name) {
			notes = append(notes, m.Accuracy)
		}
	}
	return strings.Join(notes, "\n")
}

func (a *app) printAccuracy(names []string) {
	if notes := accuracyNotes(names); notes != "" {
		fmt.Fprintln(a.stderr, notes)
	}
}

// chosenMetrics returns the declarations of the metrics that the flags name, each once.
func (f scoreFlags) chosenMetrics() ([]*metric.Metric, error) {
	names := f.metrics
	if f.withPEAQ {
		names = append(names, metric.PEAQ.Name)
	}
	var chosen []*metric.Metric
	for _, name := range names {
		name = strings.ToLower(strings.TrimSpace(name))
		if !slices.Contains(metric.Names(), name) {
			return nil, usagef("--metrics takes %s, not %q", english.AnyOf(metric.Names()), name)
		}
		if m := metric.Named(name); !slices.Contains(chosen, m) {
			chosen = append(chosen, m)
		}
	}
	if len(chosen) == 0 {
		return nil, usagef("--metrics names no metric")
	}
	return chosen, nil
}

type fileScore struct {
	*metric.Metric
	value float64 // NaN if undefined
}

func (s fileScore) String() string {
	if math.IsNaN(s.value) {
		return s.Name + " none"
	}
	number := fmt.Sprintf("%.3f", s.value)
	if s.Better == results.LowerIsBetter && s.value != 0 && math.Abs(s.value) < 0.1 {
		number = fmt.Sprintf("%.3g", s.value) // an error measure may be small, and still matter
	}
	return strings.TrimSpace(s.Name + " " + number + " " + s.Unit)
}

func (a *app) scoreFiles(referencePath, testPath string, f scoreFlags) error {
	metrics, err := f.chosenMetrics()
	if err != nil {
		return err
	}
	reference, referenceErr := a.readWhole(referencePath)
	test, testErr := a.readWhole(testPath)
	if err := errors.Join(referenceErr, testErr); err != nil {
		return err
	}
	reference, test, err = a.match(reference, test, f.align)
	if err != nil {
		return err
	}
	var scores []fileScore
	var names []string
	for _, m := range metrics {
		value, err := a.scoreRecording(m, reference, test)
		if err != nil {
			return err
		}
		scores = append(scores, fileScore{m, value})
		names = append(names, m.Name)
	}
	a.printAccuracy(names)
	if f.asJSON {
		return a.printScoresAsJSON(scores)
	}
	for _, s := range scores {
		fmt.Fprintln(a.stdout, s)
	}
	return nil
}

func (a *app) scoreRecording(m *metric.Metric, reference, test recording) (float64, error) {
	if !m.PoolsChannels {
		test = a.mixInUnexpectedSound(reference, test)
	}
	value, remark, err := m.ScoreChannels(reference.channels, test.channels, reference.rate)
	if err != nil {
		return 0, fmt.Errorf("%s of %s against %s: %w", m.Name, test.path, reference.path, err)
	}
	if remark != "" {
		a.warn(remark)
	}
	return value, nil
}

// printScoresAsJSON keeps the order of the scores, which encoding a map would not.
func (a *app) printScoresAsJSON(scores []fileScore) error {
	var members []string
	for _, s := range scores {
		value, err := results.Number(s.value).MarshalJSON()
		if err != nil {
			return err
		}
		members = append(members, fmt.Sprintf("%q:%s", s.Name, value))
	}
	fmt.Fprintf(a.stdout, "{%s}\n", strings.Join(members, ","))
	return nil
}

// match returns the two recordings as they are to be compared, or says why they cannot be.
func (a *app) match(reference, test recording, align bool) (recording, recording, error) {
	compare := func(inReference, inTest int, unit, remedy string) error {
		if inReference == inTest {
			return nil
		}
		return fmt.Errorf("%s has %d %s and %s has %d %[3]s; %[6]s", reference.path, inReference, unit, test.path, inTest, remedy)
	}
	err := errors.Join(
		compare(reference.rate, test.rate, "Hz", "resample one"),
		compare(len(reference.channels), len(test.channels), "channels", "mix or split one"))
	if err == nil && !align {
		err = compare(reference.length(), test.length(), "samples", "--align compares the part that they have in common")
	}
	if err != nil {
		return reference, test, err
	}
	found := alignment.Find(reference.mix(), nil, test.mix(), reference.rate)
	shift := test.path + " is " + found.DescribeDelay(reference.rate)
	switch {
	case align:
		reference, test = reference.common(test, found.Delay)
		a.say(fmt.Sprintf("note: %s; comparing the %d samples in common", shift, reference.length()))
	case found.Delay != 0:
		a.warn(shift + ", which makes the scores far too low; --align corrects for it")
	}
	if found.Inverted {
		a.warn(test.path + " has its polarity inverted, which makes the SDR far too low")
	}
	if found.GainDB != 0 {
		a.warn(test.path + " is " + found.DescribeGain() + ", which makes the scores too low")
	}
	return reference, test, nil
}

// mixInUnexpectedSound adds to every channel of test the sound in those that are silent in
// the reference. Against silence there is no score, and a listener hears all channels together.
func (a *app) mixInUnexpectedSound(reference, test recording) recording {
	mixed := test.cut(0, test.length())
	for c, unexpected := range test.channels {
		if !metric.IsSilent(reference.channels[c]) || metric.IsSilent(unexpected) {
			continue
		}
		a.warn(fmt.Sprintf("channel %d is silent in %s but has sound in %s; it is graded mixed into the other channels", c+1, reference.path, test.path))
		for k, x := range mixed.channels {
			mixed.channels[k] = floats.AddTo(make([]float64, len(x)), x, unexpected)
		}
	}
	return mixed
}
