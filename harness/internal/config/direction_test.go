package config

import "testing"

func TestRankingByAnOwnMetricAsksWhichEndIsBetter(t *testing.T) {
	for _, c := range []struct {
		declared, table string
		warnings        int
	}{
		{"", "metric: rmse, bold: true", 1},
		{"", "bold: true", 1},
		{"", "metric: sdr, tune: {over: bits, by: rmse}", 1},
		{"", "metric: rmse, bold: lowest", 0},
		{"", "metric: sdr, bold: true", 0},
		{", better: higher", "metric: rmse, bold: true", 0},
		{", better: lower", "metric: rmse, bold: true", 0},
	} {
		source := "metrics: [sdr, {name: rmse, command: [rmse]" + c.declared + "}]\ntables: [{rows: pT, columns: pTF, " + c.table + "}]"
		config, err := Parse("study.yaml", []byte(source))
		if err != nil {
			t.Fatal(source, err)
		}
		if got := config.directionAdvice(); len(got) != c.warnings {
			t.Errorf("%s gives %q", source, got)
		}
	}
}
