package experiments

import (
	"math"
	"slices"
	"strings"
	"testing"

	"audiorecon/data"
	"audiorecon/internal/testkit"
)

func setting(t testing.TB, text string) Setting {
	t.Helper()
	s, err := ParseSetting(text)
	if err != nil {
		t.Fatalf("%s: %v", text, err)
	}
	return s
}

func subjects(t testing.TB, spec string) (all []*Subject) {
	t.Helper()
	dir := ""
	if strings.HasPrefix(spec, "sqam") {
		dir = testkit.Published(t)
	}
	sources, err := data.Resolve([]string{spec}, ".")
	if err != nil {
		t.Fatal(err)
	}
	for _, source := range sources {
		signal, _, err := source.Load(dir, data.Excerpt{})
		if err != nil {
			t.Fatal(err)
		}
		all = append(all, NewSubject(signal))
	}
	return all
}

func run(t testing.TB, s *Subject, text string, metrics ...string) Outcome {
	t.Helper()
	o, err := new(Runner).Run(t.Context(), Case{Subject: s, Setting: setting(t, text), Metrics: append(metrics, "sdr")})
	if err != nil {
		t.Fatalf("%s: %v", text, err)
	}
	return o
}

func (o Outcome) get(name string) float64 {
	return o.Measures[slices.IndexFunc(Measures(), func(m Measure) bool { return m.Name == name })]
}

func mean(t testing.TB, signals []*Subject, text, measure string) (m float64) {
	t.Helper()
	for _, s := range signals {
		m += run(t, s, text).get(measure) / float64(len(signals))
	}
	return m
}

func near(t *testing.T, what string, got, want, tolerance float64) {
	t.Helper()
	if !(math.Abs(got-want) <= tolerance) {
		t.Errorf("%s = %.8g, want %.8g within %g", what, got, want, tolerance)
	}
}
