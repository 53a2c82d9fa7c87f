package verify

import (
	"slices"

	"audiorecon/experiments"
	"audiorecon/harness/internal/journal"
	"audiorecon/harness/internal/study"
	"audiorecon/harness/internal/study/publish"
)

// A matcher finds the stored cases that correspond to published values.
type matcher struct {
	*study.Plan
	stored   journal.Contents
	settings map[string]string // in canonical form, by a publication's text
	missing  map[int]bool      // the cases that are comparable and not stored
}

// match pairs each value of a publication with our result, where we have one.
func (m *matcher) match(source publication) ([]pair, error) {
	var single, ofMeans []pair
	seen := map[string]bool{} // a copy of a recording must not count twice in a mean
	for n := range m.Signals {
		signal := &m.Signals[n]
		values, err := source.values(signal)
		if err != nil {
			return nil, err
		}
		if len(values) == 0 || seen[signal.Checksum] {
			continue
		}
		seen[signal.Checksum] = true
		pairs, err := m.pairs(n, values)
		if err == nil && len(pairs) > 0 && source.reclassify != nil {
			err = source.reclassify(signal, pairs)
		}
		if err != nil {
			return nil, err
		}
		for _, c := range pairs {
			if c.ofMean {
				ofMeans = append(ofMeans, c)
			} else {
				single = append(single, c)
			}
		}
	}
	return append(single, means(ofMeans, source.signals)...), nil
}

// pairs joins the values of signal n with its stored cases.
func (m *matcher) pairs(n int, values []value) (pairs []pair, err error) {
	planned := m.Settings(n)
	for _, v := range values {
		if _, parsed := m.settings[v.setting]; !parsed {
			setting, err := experiments.ParseSetting(v.setting)
			if err != nil {
				return nil, err
			}
			m.settings[v.setting] = setting.String()
		}
		v.setting = m.settings[v.setting]
		i, ok := planned[v.setting]
		if !ok || !wanted(m.Plan, v.measure) {
			continue
		}
		record, done := m.Result(m.stored, i)
		if !done {
			m.missing[i] = true
			continue
		}
		ours := publish.Measure(m.Plan, record, i, v.measure)
		pairs = append(pairs, pair{v, i, m.Signals[n].Name, ours})
	}
	return pairs, nil
}

// wanted reports whether the study computes a measure in the way that the papers did.
func wanted(p *study.Plan, measure string) bool {
	if measure == peakSDR {
		return p.Config.Trace == 1 && p.Wants("sdr")
	}
	return slices.ContainsFunc(measures, func(m experiments.Measure) bool { return m.Name == measure && p.Wants(m.Metric) })
}

const peakSDR = "sdr_peak"

var measures = experiments.Measures()
