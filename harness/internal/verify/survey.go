package verify

import (
	"bytes"
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"math"
	"os"
	"slices"
	"strconv"

	"audiorecon/experiments"
	"audiorecon/harness/internal/journal"
	"audiorecon/harness/internal/study"
)

const surveySetting = "window=hann length=8192 hop=2048 channels=16384 init=observed tau=1 sigma=1 iterations=3000"

var surveyColumns = []string{"signal", "weights", "clip_sdr", "delta_sdr_clipped"}

// Survey compares p with a table of the declipping survey's results.
func Survey(w io.Writer, p *study.Plan, stored journal.Contents, table string) error {
	text, err := os.ReadFile(table)
	if err != nil {
		return err
	}
	rows, err := csv.NewReader(bytes.NewReader(bytes.TrimPrefix(text, []byte("\ufeff")))).ReadAll()
	if err != nil || len(rows) == 0 || !slices.Equal(rows[0], surveyColumns) {
		return errors.Join(fmt.Errorf("%s must be CSV with the columns %v", table, surveyColumns), err)
	}
	var count int
	var largest float64
	for line, row := range rows[1:] {
		setting, err1 := experiments.ParseSetting(surveySetting + " weights=" + row[1] + " clip_sdr=" + row[2])
		theirs, err2 := strconv.ParseFloat(row[3], 64)
		if err := errors.Join(err1, err2); err != nil {
			return fmt.Errorf("%s:%d: %w", table, line+2, err)
		}
		n := slices.IndexFunc(p.Signals, func(s study.Signal) bool { return s.Name == row[0] })
		if n < 0 {
			continue
		}
		i, planned := p.Settings(n)[setting.String()]
		if ours, done := p.Result(stored, i); planned && done {
			count, largest = count+1, max(largest, math.Abs(measure(ours, "delta_sdr_clipped")-theirs))
		}
	}
	if count == 0 {
		return fmt.Errorf("nothing is comparable: %s covers the settings of the survey study", table)
	}
	fmt.Fprintf(w, "SDR gain on clipped samples against the survey, %d cases: largest difference %.2g dB (limit %g)\n", count, largest, everyCase)
	if !(largest <= everyCase) {
		return fmt.Errorf("a gain is off by more than %g dB", everyCase)
	}
	return nil
}
