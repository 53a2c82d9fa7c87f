// Package quoted matches scores from elsewhere to the cases of a plan.
package quoted

import (
	"cmp"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"golang.org/x/text/unicode/norm"

	"audiorecon/harness/internal/config"
	"audiorecon/harness/internal/study"
	"audiorecon/internal/degradation"
	"audiorecon/internal/english"
	"audiorecon/internal/results"
	"audiorecon/internal/signalname"
)

// A Score is one number from a file.
type Score struct {
	Measure string
	Value   float64
	// File is the name of the file without its folders.
	File string
	line int
}

// An Addition is a case of a method that the study does not run.
type Addition struct {
	Method string
	// Observation is one of the plan's cases that start from the same degraded signal.
	Observation int
	// AnySeed says that the scores belong to no particular one of the study's seeds.
	AnySeed bool
	// Settings are the method's own parameters and options, as far as the file gives them.
	Settings []Setting
	Scores   []Score
	// Ratings is set for the hidden reference and the anchors of a listening test, which have no Scores.
	Ratings []results.Rating
}

// A Setting is the value of one column.
type Setting struct {
	Name  string
	Value results.Value
}

// Quotes are the scores of all of a config's files.
type Quotes struct {
	// OfCase has the scores of the plan's own cases.
	OfCase map[int][]Score
	// RatingsOfCase is filled by AddRatings.
	RatingsOfCase map[int][]results.Rating
	Additions     []Addition
	Warnings      []string
}

// Match finds the case of each row. Rows that fit no case are left out with a warning, because overrides
// often narrow a study. A row that fits several cases, or repeats a score, is an error.
func Match(p *study.Plan) (Quotes, error) {
	m := matcher{Plan: p, quotes: Quotes{OfCase: map[int][]Score{}}, additions: map[string]int{}}
	if len(p.Config.Scores) == 0 {
		return m.quotes, nil
	}
	m.signals = study.IndexSignals(p.Signals)
	m.observations = sync.OnceValue(p.IndexObservations)
	for i := range p.Config.Scores {
		if err := m.addTable(&p.Config.Scores[i]); err != nil {
			return Quotes{}, err
		}
	}
	return m.quotes, nil
}

type matcher struct {
	*study.Plan
	signals      *signalname.Index
	observations func() study.ObservationIndex
	quotes       Quotes
	additions    map[string]int // positions in quotes.Additions, by what identifies each
}

// A mismatch is a reason why a row fits no case.
type mismatch string

const (
	noSuchSignal     mismatch = "the study has no such signal"
	noSuchSetting    mismatch = "the study has no case with those parameters"
	otherObservation mismatch = "their id shows that they were computed on other audio or other damage than the study's"
	// notChosen is no cause for a warning.
	notChosen mismatch = "the command line chose other methods"
)

func (m mismatch) Error() string { return string(m) }

func (m *matcher) addTable(t *config.ScoreTable) error {
	unmatched := map[mismatch][]config.ScoreRow{}
	for _, row := range t.Rows {
		err := m.addRow(t, row)
		if reason, ok := errors.AsType[mismatch](err); ok {
			unmatched[reason] = append(unmatched[reason], row)
		} else if err != nil {
			return fmt.Errorf("%s:%d: %w", t.File, row.Line, err)
		}
	}
	if len(t.Ignored) > 0 {
		m.warn("%s: these columns hold text and are no parameters, so they are ignored: %s", t.File, english.AllOf(t.Ignored))
	}
	for _, reason := range []mismatch{noSuchSignal, noSuchSetting, otherObservation} {
		// A published table has more signals and settings than a narrowed study needs.
		if rows := unmatched[reason]; len(rows) > 0 && (!t.IsPublished() || reason == otherObservation) {
			m.warn("%s: left out %s, because %s: %s", t.File, english.Count(len(rows), "row"), reason, describe(rows))
		}
	}
	return nil
}

func (m *matcher) warn(format string, args ...any) {
	m.quotes.Warnings = append(m.quotes.Warnings, fmt.Sprintf(format, args...))
}

// describe names the first row of each of the first few signals.
func describe(rows []config.ScoreRow) string {
	var names []string
	seen := map[string]bool{}
	for _, row := range rows {
		if name := cmp.Or(row.Signal, row.ID); !seen[name] {
			seen[name] = true
			names = append(names, fmt.Sprintf("%s (line %d)", name, row.Line))
		}
	}
	return english.FirstOf(names, 5)
}

func (m *matcher) addRow(t *config.ScoreTable, row config.ScoreRow) error {
	cases, err := m.casesOfSignal(row)
	if err != nil {
		return err
	}
	method, err := m.findMethod(row.Method)
	if err != nil {
		return err
	}
	var scores []Score
	for j, value := range row.Scores {
		if value.Set {
			scores = append(scores, Score{t.Measures[j], value.Number, filepath.Base(t.File), row.Line})
		}
	}
	settings := settingsOf(t, row)
	if row.Method != "" && method == nil {
		return m.addToNewMethod(row, cases, settings, scores)
	}
	cases = slices.DeleteFunc(cases, func(i int) bool {
		v := m.Variant(i)
		return method != nil && v.Method != method || !fitsVariant(v, settings)
	})
	cases, err = m.narrowToID(cases, row.ID)
	if err != nil {
		return err
	}
	if len(cases) > 1 {
		return ambiguous(len(cases), differingColumns(m.variants(cases)))
	}
	m.quotes.OfCase[cases[0]], err = appendScores(m.quotes.OfCase[cases[0]], scores)
	return err
}

// casesOfSignal lists the cases of the row's signal or, if it names none, of its id.
func (m *matcher) casesOfSignal(row config.ScoreRow) ([]int, error) {
	if row.Signal == "" {
		cases := m.observations().Cases(row.ID)
		if cases == nil {
			return nil, fmt.Errorf("no degraded input of the study has the id %s; `audiorecon export cases` lists the ids", row.ID)
		}
		return slices.Clone(cases), nil
	}
	n, err := m.signals.Find(row.Signal)
	if errors.Is(err, signalname.ErrNotFound) {
		return nil, noSuchSignal
	}
	if err != nil {
		return nil, err
	}
	return m.CasesOf(n), nil
}

// findMethod returns the study's method of that name, or nil if it has none.
func (m *matcher) findMethod(name string) (*config.Method, error) {
	methods := m.Config.Methods
	i := slices.IndexFunc(methods, func(method config.Method) bool { return norm.NFC.String(method.Name) == name })
	isNarrowed := slices.ContainsFunc(methods, func(method config.Method) bool { return method.Skipped })
	switch {
	case i >= 0 && !methods[i].Skipped:
		return &methods[i], nil
	case name != "" && isNarrowed:
		return nil, notChosen
	}
	for _, method := range methods {
		if strings.EqualFold(method.Name, name) {
			return nil, fmt.Errorf("method %q differs from the study's method %q only in case; write it alike, or give it another name", name, method.Name)
		}
	}
	return nil, nil
}

// narrowToID keeps the cases that have the row's id, if it has one. It fails if no case is left.
func (m *matcher) narrowToID(cases []int, id string) ([]int, error) {
	if len(cases) == 0 {
		return nil, noSuchSetting
	}
	if id == "" {
		return cases, nil
	}
	if _, isID := study.HashOfID(id); !isID {
		return nil, fmt.Errorf("%q is not an id from `audiorecon export cases`; if the column holds something else, rename it", id)
	}
	withID := m.observations().Cases(id)
	cases = slices.DeleteFunc(cases, func(i int) bool { return !slices.Contains(withID, i) })
	if len(cases) == 0 {
		return nil, otherObservation
	}
	return cases, nil
}

func (m *matcher) addToNewMethod(row config.ScoreRow, cases []int, settings []Setting, scores []Score) error {
	var observations []int
	for _, group := range m.GroupByObservation(cases) {
		if observed := AsObserved(m.Variant(group[0])); fitsVariant(observed, degradationSettings(observed, settings)) {
			observations = append(observations, group[0])
		}
	}
	observations, err := m.narrowToID(observations, row.ID)
	if err != nil {
		return err
	}
	var variants []*config.Variant
	for _, i := range observations {
		variants = append(variants, AsObserved(m.Variant(i)))
	}
	differing := differingColumns(variants)
	anySeed := slices.Equal(differing, []string{degradation.Seed.Name})
	if len(observations) > 1 && !anySeed {
		return ambiguous(len(observations), differing)
	}
	addition := Addition{Method: row.Method, Observation: observations[0], AnySeed: anySeed, Settings: methodSettings(variants[0], settings)}
	key := fmt.Sprintf("%q %d %v", addition.Method, addition.Observation, addition.Settings)
	if _, exists := m.additions[key]; !exists {
		m.additions[key] = len(m.quotes.Additions)
		m.quotes.Additions = append(m.quotes.Additions, addition)
	}
	stored := &m.quotes.Additions[m.additions[key]]
	stored.Scores, err = appendScores(stored.Scores, scores)
	return err
}

func (m *matcher) variants(cases []int) []*config.Variant {
	variants := make([]*config.Variant, len(cases))
	for n, i := range cases {
		variants[n] = m.Variant(i)
	}
	return variants
}

func ambiguous(count int, columns []string) error {
	return fmt.Errorf("the row fits %d cases, which differ in %s; give that in a column of the same name", count, english.AllOf(columns))
}

// appendScores refuses a second score of one measure.
func appendScores(earlier, scores []Score) ([]Score, error) {
	for _, score := range scores {
		if i := slices.IndexFunc(earlier, func(s Score) bool { return s.Measure == score.Measure }); i >= 0 {
			return nil, fmt.Errorf("line %d of %s already gives %s for the same case; remove one row, or add the parameter that tells them apart",
				earlier[i].line, earlier[i].File, score.Measure)
		}
	}
	return append(earlier, scores...), nil
}
