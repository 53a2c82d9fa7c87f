// Command saved prints how many bits a sample the method Posterior saves over ℓ1
// at equal quality, from the results.csv of the study decoders.
package main

import (
	"cmp"
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"log"
	"math"
	"os"
	"slices"
	"strconv"
	"strings"

	"audiorecon/internal/results/stats"
)

var (
	metrics = []string{"sdr", "odg", "peaq"}
	budgets = []float64{1, 2, 3, 4, 6, 8, 10}
)

func main() {
	if len(os.Args) != 2 {
		log.Fatal("usage: go run ./experiments/internal/saved results/decoders/results.csv")
	}
	file, err := os.Open(os.Args[1])
	if err == nil {
		err = report(os.Stdout, file)
	}
	if err != nil {
		log.Fatal(err)
	}
}

func report(w io.Writer, file io.Reader) error {
	rows, err := csv.NewReader(file).ReadAll()
	if err != nil {
		return err
	}
	fmt.Fprintln(w, "| Metric | Bits a sample | ℓ1's score | Gain at equal rate | Bits saved at equal score |\n|---|--:|--:|--:|--:|")
	for _, metric := range metrics {
		l1, l1Err := read(rows, "ℓ1", metric)
		posterior, posteriorErr := read(rows, "Posterior", metric)
		if err := errors.Join(l1Err, posteriorErr); err != nil {
			return err
		}
		l1Curves := l1.frontiers()
		posteriorCurves := posterior.frontiers()
		for _, budget := range budgets {
			var scores, gains, savings []float64
			for _, signal := range l1.signals {
				posteriorCurve := posteriorCurves[signal]
				l1Curve := l1Curves[signal]
				score := l1Curve.score(budget)
				scores = append(scores, score)
				gains = append(gains, posteriorCurve.score(budget)-score)
				savings = append(savings, l1Curve.rate(score)-posteriorCurve.rate(score))
			}
			fmt.Fprintf(w, "| %s | %g | %.2f | %s | %s |\n", metric, budget, stats.Estimated(scores).Mean, interval(gains), interval(savings))
		}
	}
	fmt.Fprintln(w, "\nMeans and paired 95 % Student intervals over signals. A signal's curve joins its scores at the settings that are best\n"+
		"for their rate on the other signals. Rates count positions. To find the rate of a score, a curve is first sorted into a\n"+
		"rising one. A cell is empty if some signal's curve does not have the score.")
	return nil
}

func interval(samples []float64) string {
	e := stats.Estimated(samples)
	if math.IsNaN(e.High) {
		return ""
	}
	return fmt.Sprintf("%+.2f ± %.2f", e.Mean, e.High-e.Mean)
}

// read collects one method's scores. Every setting must have one for every signal.
func read(rows [][]string, method, metric string) (s scores, err error) {
	cell := func(row []string, name string) string {
		if i := slices.Index(rows[0], name); i >= 0 {
			return row[i]
		}
		err = fmt.Errorf("the results have no column %s", name)
		return ""
	}
	number := func(row []string, name string) float64 {
		v, parseErr := strconv.ParseFloat(cell(row, name), 64)
		if err == nil && parseErr != nil {
			err = fmt.Errorf("column %s: %w", name, parseErr)
		}
		return v
	}
	for _, row := range rows {
		if cell(row, "method") != method {
			continue
		}
		name := strings.Join([]string{cell(row, "pT"), cell(row, "bT"), cell(row, "pTF"), cell(row, "bTF")}, " ")
		signal := cell(row, "signal")
		i := slices.IndexFunc(s.settings, func(o setting) bool { return o.name == name })
		if i < 0 {
			i = len(s.settings)
			s.settings = append(s.settings, setting{name, number(row, "bitrate_with_positions") / number(row, "rate"), map[string]float64{}})
		}
		s.settings[i].bySignal[signal] = number(row, metric)
		if !slices.Contains(s.signals, signal) {
			s.signals = append(s.signals, signal)
		}
	}
	slices.SortStableFunc(s.settings, func(a, b setting) int { return cmp.Compare(a.rate, b.rate) })
	if err == nil && (len(s.signals) < 2 || slices.ContainsFunc(s.settings, func(o setting) bool { return len(o.bySignal) < len(s.signals) })) {
		err = fmt.Errorf("method %s needs every setting on the same two or more signals", method)
	}
	return s, err
}
