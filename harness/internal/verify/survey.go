package verify

import (
	"bytes"
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"os"
	"slices"
	"strconv"

	"audiorecon/experiments"
	"audiorecon/harness/internal/journal"
	"audiorecon/harness/internal/study"
)

const surveySetting = "window=hann length=8192 hop=2048 channels=16384 init=observed tau=1 sigma=1 iterations=3000"

var surveyColumns = []string{"signal", "weights", "clip_sdr", "delta_sdr_clipped"}

// Survey compares p with the user's table of the declipping survey's results, by the signals' names.
func Survey(w io.Writer, p *study.Plan, stored journal.Contents, table string) error {
	text, err := os.ReadFile(table)
	if err != nil {
		return err
	}
	rows, err := csv.NewReader(bytes.NewReader(bytes.TrimPrefix(text, []byte("\ufeff")))).ReadAll()
	if err != nil || len(rows) == 0 || !slices.Equal(rows[0], surveyColumns) {
		return errors.Join(fmt.Errorf("%s must be CSV with the columns %v", table, surveyColumns), err)
	}
	bySignal := map[string][]value{}
	for line, row := range rows[1:] {
		v := value{class: class{"ℓ1 analysis", "delta_sdr_clipped", 0.05}, setting: surveySetting + " weights=" + row[1] + " clip_sdr=" + row[2]}
		_, settingErr := experiments.ParseSetting(v.setting)
		v.theirs, err = strconv.ParseFloat(row[3], 64)
		if err := errors.Join(settingErr, err); err != nil {
			return fmt.Errorf("%s:%d: %w", table, line+2, err)
		}
		bySignal[row[0]] = append(bySignal[row[0]], v)
	}
	return compare(w, p, stored, []publication{{
		title:  "SDR gain on clipped samples against the survey",
		values: func(s *study.Signal) ([]value, error) { return bySignal[s.Name], nil },
	}}, table+" covers the settings of the survey study")
}
