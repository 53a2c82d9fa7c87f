// Package ratings reads the result files of webMUSHRA, and screens their listeners as ITU-R BS.1534 asks.
//
// A result file also has the answers to a questionnaire, which are personal data. They
// are dropped while the file is parsed, and no message quotes a cell that could be one.
package ratings

import (
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"audiorecon/harness/internal/textfile"
	"audiorecon/internal/english"
	"audiorecon/internal/sheet"
)

// An Answer is one row of a result file.
type Answer struct {
	File string
	Line int
	// Listener is webMUSHRA's id of the session, which is random.
	Test, Listener, Trial, Condition string
	Score                            float64
}

const (
	testColumn      = "session_test_id"
	listenerColumn  = "session_uuid"
	trialColumn     = "trial_id"
	conditionColumn = "rating_stimulus"
	scoreColumn     = "rating_score"
)

// The ends of the rating scale.
const lowestScore, highestScore = 0, 100

// Limits on the number of distinct names in a file, all far above real use.
const maxListeners, maxTrials = 10_000, 1000

const raggedAdvice = "webMUSHRA writes the header only once, so the questionnaire may have changed, or the file may be cut short; " +
	"move the rows of each questionnaire to a file with its own header, or give them the same columns"

var format = sheet.Format{
	Required:      []string{testColumn, listenerColumn, trialColumn, conditionColumn, scoreColumn},
	Optional:      []string{"rating_time", "rating_comment"},
	WideRowAdvice: raggedAdvice,
}

// ReadFile returns the rows of a result file.
func ReadFile(path string) ([]Answer, error) {
	raw, err := textfile.Read(path, sheet.MaxBytes)
	if err != nil {
		return nil, err
	}
	return parse(path, textfile.Decode(raw))
}

func parse(file, text string) ([]Answer, error) {
	answers, err := parseCSV(file, text)
	if err != nil && strings.Contains(text, `\"`) {
		// PHP does not double a quotation mark that follows a backslash.
		repaired, errRepaired := parseCSV(file, strings.ReplaceAll(text, `\"`, `\""`))
		if errRepaired == nil {
			answers = repaired
			err = nil
		}
	}
	if err != nil {
		return nil, err
	}
	if !utf8.ValidString(text) {
		// webMUSHRA writes UTF-8. A file that was saved again does not say in which code page, so its names could be garbled.
		if i := slices.IndexFunc(answers, hasNonASCIIName); i >= 0 {
			return nil, fmt.Errorf("%s: the file is not in UTF-8, so the letters of a name in this row are unknown; save it as CSV UTF-8", answers[i].place())
		}
	}
	return answers, checkLimits(file, answers)
}

func hasNonASCIIName(a Answer) bool {
	return strings.ContainsFunc(a.Test+a.Listener+a.Trial+a.Condition, func(r rune) bool { return r >= utf8.RuneSelf })
}

func parseCSV(file, text string) ([]Answer, error) {
	s, err := sheet.Parse(file, text, format)
	if err != nil {
		return nil, err
	}
	if len(s.Rows) == 0 {
		return nil, s.Errorf(s.HeaderLine, "there are no ratings under the header")
	}
	if err := checkWidths(s); err != nil {
		return nil, err
	}
	var positions []int
	for _, name := range format.Required {
		position, _ := s.Column(name)
		positions = append(positions, position)
	}
	style := s.NumberStyle(positions[len(positions)-1:])
	answers := make([]Answer, len(s.Rows))
	for i, row := range s.Rows {
		cells := make([]string, len(positions))
		for k, position := range positions {
			cells[k] = row.Cells[position]
		}
		if k := slices.Index(cells, ""); k >= 0 {
			return nil, s.Errorf(row.Line, "%s is empty; fill it in, or remove the row", format.Required[k])
		}
		score, err := style.Number(cells[4])
		if err != nil || !(score >= lowestScore && score <= highestScore) {
			return nil, s.Errorf(row.Line, "%s is not a number from %d to %d", scoreColumn, lowestScore, highestScore)
		}
		answers[i] = Answer{File: file, Line: row.Line, Test: cells[0], Listener: cells[1], Trial: cells[2], Condition: cells[3], Score: score}
	}
	return answers, nil
}

// checkWidths refuses rows whose cells may have moved to other columns. A row may
// be short only in a file from which some program has cut the empty cells at the end of every row.
func checkWidths(s *sheet.Sheet) error {
	isTrimmed := !slices.ContainsFunc(s.Rows, func(row sheet.Row) bool {
		return row.Width <= len(s.Header) && row.Cells[row.Width-1] == ""
	})
	for _, row := range s.Rows {
		if row.Width > len(s.Header) || row.Width < len(s.Header) && !isTrimmed {
			return s.Errorf(row.Line, "the row has %s and the header %d; %s", english.Count(row.Width, "cell"), len(s.Header), raggedAdvice)
		}
	}
	return nil
}

func checkLimits(file string, answers []Answer) error {
	if n := len(groupBy(answers, listenerOf)); n > maxListeners {
		return fmt.Errorf("%s has %d listeners, past the limit of %d", file, n, maxListeners)
	}
	if n := len(groupBy(answers, trialOf)); n > maxTrials {
		return fmt.Errorf("%s has %d trials, past the limit of %d", file, n, maxTrials)
	}
	return nil
}

func testOf(a Answer) string      { return a.Test }
func listenerOf(a Answer) string  { return a.Listener }
func trialOf(a Answer) string     { return a.Trial }
func conditionOf(a Answer) string { return a.Condition }

// groupBy splits answers by a name, in order of appearance.
func groupBy(answers []Answer, name func(Answer) string) [][]Answer {
	var groups [][]Answer
	position := map[string]int{}
	for _, a := range answers {
		i, seen := position[name(a)]
		if !seen {
			i = len(groups)
			position[name(a)] = i
			groups = append(groups, nil)
		}
		groups[i] = append(groups[i], a)
	}
	return groups
}

// place is the file and the line of an answer, for messages.
func (a Answer) place() string { return fmt.Sprintf("%s:%d", a.File, a.Line) }
