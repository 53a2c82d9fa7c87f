package ratings

import (
	"encoding/json"
	"fmt"
	"math"
	"reflect"
	"slices"
	"strings"
	"testing"

	"audiorecon/harness/internal/listening"
)

const header = "session_test_id,email,session_uuid,trial_id,rating_stimulus,rating_score,rating_time,rating_comment\n"

// secret is an answer to the questionnaire.
const secret = "ann@example.org"

func row(listener, trial, condition string, score int) string {
	return fmt.Sprintf("demo,%s,%s,%s,%s,%d,1500,\n", secret, listener, trial, condition, score)
}

// session has one listener's trials t0, t1 and so on, with the given ratings of the hidden reference and of the mid anchor.
func session(listener string, references, anchors []int) string {
	var text string
	for n := range references {
		trial := fmt.Sprint("t", n)
		text += row(listener, trial, "reference", references[n]) + row(listener, trial, "anchor70", anchors[n]) + row(listener, trial, "A", 40+n)
	}
	return text
}

// scores has n values, of which the first are given and the others are usual.
func scores(n, usual int, first ...int) []int {
	return append(first, slices.Repeat([]int{usual}, n-len(first))...)
}

func goodSession(listener string, trials int) string {
	return session(listener, scores(trials, 100), scores(trials, 50))
}

func standalone(text string, o Options) (*Screened, error) {
	answers, err := parse("f.csv", text)
	if err != nil {
		return nil, err
	}
	return Standalone(answers, o)
}

func mustScreen(t *testing.T, text string, o Options) *Screened {
	t.Helper()
	s, err := standalone(text, o)
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func (s *Screened) ratingCount() (n int) {
	for _, stimulus := range s.Stimuli {
		n += len(stimulus.Ratings)
	}
	return n
}

func wantLines(t *testing.T, got []string, want ...string) {
	t.Helper()
	if !slices.EqualFunc(got, want, strings.Contains) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestScreeningAtItsThresholds(t *testing.T) {
	text := header +
		session("exactly90", scores(20, 90), scores(20, 90)) +
		session("exactly15percent", scores(20, 100, 89, 89, 89), scores(20, 50, 91, 91, 91)) +
		session("reference", scores(20, 100, 89, 89, 89, 89), scores(20, 50)) +
		session("anchor", scores(20, 100), scores(20, 50, 50, 50, 50, 91, 91, 91, 91))
	s := mustScreen(t, text, Options{})
	wantLines(t, s.Dropped,
		"listener reference (from line 122), who rated the hidden reference below 90 in 4 of 20 trials",
		"listener anchor (from line 182), who rated the mid anchor above 90 in 4 of 20 trials")
	wantLines(t, s.Notes) // one listener of four is exactly 25 %
	if s.ratingCount() != 120 || s.Summary() != "Post-screening dropped 2 of 4 listeners." {
		t.Error(s.ratingCount(), s.Summary())
	}
}

func TestTheMidAnchorRuleSkipsATrialThatManyFail(t *testing.T) {
	text := header + goodSession("a", 4) + goodSession("b", 4) +
		session("c", scores(4, 100), scores(4, 50, 95)) +
		session("d", scores(4, 100), scores(4, 50, 95, 95))
	s := mustScreen(t, text, Options{})
	wantLines(t, s.Dropped, "listener d (from line 38), who rated the mid anchor above 90 in 1 of 3 trials")
	wantLines(t, s.Notes, "skips 1 trial")
}

func TestNothingIsLeftOutInSilence(t *testing.T) {
	base := header + goodSession("a", 2) + goodSession("b", 2)
	for name, c := range map[string]struct {
		more    string
		options Options
		ratings int
		message string
	}{
		"training":       {row("a", "Training 1", "reference", 3), Options{}, 12, "left out 1 rating of the training"},
		"named training": {"", Options{Training: []string{"t0"}}, 6, "left out 6 ratings of the training"},
		"sent twice":     {goodSession("a", 2), Options{}, 12, "f.csv:14: left out 6 ratings that the file repeats"},
		"cut trial":      {row("c", "t0", "reference", 100), Options{}, 12, "lacks 2 of the 3 ratings of trial t0"},
		"only training":  {row("c", "training", "A", 1), Options{}, 12, "lacks 2 of its 2 trials"},
		"fewer trials":   {goodSession("c", 1), Options{}, 15, "listener c has 1 trial and another has 2"},
		"untouched":      {session("c", scores(2, 100), scores(2, 50)) + row("c", "t9", "reference", 100), Options{}, 19, "rated everything 100"},
		"another test":   {"other,,x,t0,A,5,1,\n", Options{Test: "demo"}, 12, "left out 1 rating of other tests"},
	} {
		s := mustScreen(t, base+c.more, c.options)
		said := strings.Join(slices.Concat(s.Dropped, s.Notes, s.Warnings), "\n")
		if s.ratingCount() != c.ratings || !strings.Contains(said, c.message) || strings.Contains(said, secret) {
			t.Errorf("%s: %d ratings, want %d; it says %q, want %q", name, s.ratingCount(), c.ratings, said, c.message)
		}
	}
	wantLines(t, mustScreen(t, header+row("a", "t", "A", 1), Options{}).Warnings, "no condition is named reference")
}

func TestBadFilesAreRefusedWithoutQuotingAnAnswer(t *testing.T) {
	good := header + goodSession("a", 1)
	var manyTrials, manyConditions strings.Builder
	for n := range maxTrials + 1 {
		manyTrials.WriteString(row("a", fmt.Sprint(n), "A", 1))
		manyConditions.WriteString(row("a", "t", fmt.Sprint(n), 1))
	}
	for text, want := range map[string]string{
		"a,b\n1,2\n": "must be CSV with a header that names the columns session_test_id",
		header:       "f.csv:1: there are no ratings",
		good + "demo,33," + secret + ",b,t0,7,50,1500,\n":             "f.csv:5: the row has 9 cells and the header 8; webMUSHRA writes the header only once",
		good + "demo,f,33," + secret + ",b,t0,7,50,1500,\n":           "f.csv:5: the row has 10 cells and the header 8; webMUSHRA writes the header only once",
		good + "demo,b,t0,A,50,99,\n":                                 "f.csv:5: the row has 7 cells",
		good + "demo,x,b,t0,A,5":                                      "f.csv:5: the row has 6 cells",
		good + "demo,x,b,t0,A," + secret + ",1,\n":                    "f.csv:5: rating_score is not a number from 0 to 100",
		good + "demo,x,b,t0,A,NaN,1,\n":                               "f.csv:5: rating_score is not a number",
		good + "demo,x,,t0,A,5,1,\n":                                  "f.csv:5: session_uuid is empty",
		good + row("b", "t0", "A", 101):                               "f.csv:5: rating_score is not a number",
		good + row("b", "t0", "A", -1):                                "f.csv:5: rating_score is not a number",
		good + row("a", "t0", "A", 41):                                "f.csv:5: the listener has given this condition of this trial another rating at f.csv:4",
		good + row("b", "t0", "a", 41):                                "f.csv:5: the condition differs only in letter case from that of line 4",
		good + strings.Replace(goodSession("b", 1), ",A,", ",A.,", 1): "f.csv:7: this condition is not among those of the same trial from line 2",
		good + strings.Replace(goodSession("b", 1), ",b,", ",b.,", 1): "f.csv:6: this row continues the trial of line 5 under another session_uuid",
		header + row("a", "t", "\xd2\xee", 1):                         "f.csv:2: the file is not in UTF-8",
		good + "other,x,b,t0,A,5,1,\n":                                `2 tests, "demo" (from line 2) and "other" (from line 5); choose one with --test`,
		header + row("a", "training", "A", 1):                         "only ratings of the training",
		header + manyTrials.String():                                  "1001 trials, past the limit of 1000",
		header + manyConditions.String():                              "1001 conditions, past the limit of 100",
	} {
		_, err := standalone(text, Options{})
		if err == nil || !strings.Contains(err.Error(), want) || strings.Contains(err.Error(), secret) {
			t.Errorf("%.200q: %v, want %q", text, err, want)
		}
	}
	for _, o := range []Options{{Training: []string{"x"}}, {MidAnchor: "x"}, {Test: "x"}} {
		if _, err := standalone(good, o); err == nil {
			t.Errorf("%+v names nothing, but is accepted", o)
		}
	}
}

func TestOtherFormsOfAFileGiveTheSameRatings(t *testing.T) {
	text := header + goodSession("a", 2) + goodSession("b", 2)
	want := mustScreen(t, text, Options{}).Stimuli
	for name, form := range map[string]string{
		"semicolons":               strings.ReplaceAll(text, ",", ";"),
		"no empty last cell":       strings.ReplaceAll(text, ",\n", "\n"),
		"joined files":             header + goodSession("a", 2) + header + goodSession("b", 2),
		"an answer of two lines":   strings.ReplaceAll(text, secret, "\"one,\ntwo\""),
		"PHP's quotation mark":     strings.ReplaceAll(text, secret, `"a\",b\""`),
		"an answer in a code page": strings.ReplaceAll(text, secret, "\xd2\xee"),
		"a last backslash":         strings.ReplaceAll(text, secret, `"a\"`),
	} {
		s, err := standalone(form, Options{})
		if err != nil || !reflect.DeepEqual(s.Stimuli, want) {
			t.Errorf("%s: %+v, %v", name, s, err)
		}
	}
}

func TestAStudyReadsItsTestsByTheirKeys(t *testing.T) {
	dir := t.TempDir()
	key := listening.Key{TestID: "demo", Trials: []listening.Trial{{ID: "intro", Training: true}}}
	for _, id := range []string{"t0", "t1"} {
		key.Trials = append(key.Trials, listening.Trial{ID: id, Signal: "signal " + id, Conditions: []listening.Condition{
			{Name: "A", Role: listening.StudyCase, Method: "Mine", Case: "case " + id},
			{Name: "anchor70", Role: listening.MidAnchor},
			{Name: "reference", Role: listening.HiddenReference},
		}})
	}
	if err := key.Write(dir); err != nil {
		t.Fatal(err)
	}
	ofStudy := func(rows string) (*Screened, error) {
		answers, err := parse("f.csv", header+rows)
		if err != nil {
			t.Fatal(err)
		}
		return OfStudy(answers, dir)
	}
	const foreign = "other,x,b,t0,A,5,1,\n"
	s, err := ofStudy(row("a", "intro", "reference", 0) + goodSession("a", 2) + goodSession("b", 1) + foreign)
	if err != nil {
		t.Fatal(err)
	}
	wantLines(t, s.Dropped, "listener b (from line 9), who did not finish the test, and lacks 1 of its 2 trials")
	wantLines(t, s.Warnings, `no key for the 1 rating of test "other" (from f.csv:12)`)
	if got := fmt.Sprint(s.Stimuli[3]); len(s.Stimuli) != 6 || got != "{signal t1  case Mine case t1 [{a demo/t1 41}]}" {
		t.Error(s.Stimuli)
	}
	if stored, _ := json.Marshal(s); strings.Contains(string(stored), secret) {
		t.Errorf("the manifest would have an answer: %s", stored)
	}
	for rows, want := range map[string]string{foreign: "the ratings are of another test", row("a", "t0", "B", 1): "f.csv:2: test demo has no such trial or condition"} {
		if _, err := ofStudy(rows); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: %v, want %q", rows, err, want)
		}
	}
}

func FuzzParse(f *testing.F) {
	f.Add(header + goodSession("a", 2) + session("b", scores(2, 10), scores(2, 95)))
	f.Add(strings.ReplaceAll(header+row("a", "training", "A", 1)+row("a", "t", `"x\""`, 100), ",", ";"))
	f.Fuzz(func(t *testing.T, text string) {
		answers, err := parse("f.csv", text)
		if err != nil {
			return
		}
		s, err := Standalone(answers, Options{})
		if err != nil {
			return
		}
		if said := len(s.Dropped) + len(s.Notes) + len(s.Warnings); s.ratingCount() > len(answers) || s.ratingCount() < len(answers) && said == 0 {
			t.Fatalf("%d rows give %d ratings, and %d messages", len(answers), s.ratingCount(), said)
		}
		table := s.Table("f")
		if err := table.Validate(); err != nil {
			t.Fatal(err)
		}
		for _, r := range table.Rows {
			if mean := r.Measures[0].Float(); !(math.Abs(mean-50) <= 50+1e-9) {
				t.Fatalf("a mean rating is %g", mean)
			}
		}
	})
}
