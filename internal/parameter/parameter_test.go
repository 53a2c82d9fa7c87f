package parameter

import (
	"math"
	"slices"
	"strings"
	"testing"

	"audiorecon/experiments/gaptable"
)

var (
	fraction = Float(Declaration{Name: "fraction", Default: "1", Numbers: PositiveFraction})
	count    = Int(Declaration{Name: "count", Default: "3", Numbers: Between(0, 10)})
	level    = FloatOrWord(Declaration{Name: "level", Default: "none", Numbers: Between(-1, 1)}, "none")
	truth    = Bool(Declaration{Name: "truth", Default: "true"})
	hop      = SizeOrWord(Declaration{Name: "hop", Default: "half", Numbers: Between(1, 100)}, "ms", "half")
	overlap  = RestateAsFraction(hop, Declaration{Name: "overlap", Default: "0.5", Numbers: Fraction}, func(v *Values) float64 { return hop.Of(v).Amount })
	table    = NewGapTable(Declaration{Name: "table", Default: "none"}, gaptable.Parse, nil)

	known = Keys{fraction, count, level, truth, hop, overlap, table}.Parameters()
)

func init() { table.Length = count.Parameter }

func parse(t *testing.T, text string) *Values {
	t.Helper()
	v, err := Parse(text, known)
	if err != nil {
		t.Fatal(err)
	}
	return &v
}

func TestKeysReadWhatWasSet(t *testing.T) {
	v := parse(t, "fraction=0.25 count=10 level=-1 truth=false hop=2.5ms")
	if fraction.Of(v) != 0.25 || count.Of(v) != 10 || level.Of(v) != (Value{Number: -1}) || truth.Of(v) || hop.Of(v) != (Size{"ms", 2.5}) {
		t.Error(fraction.Of(v), count.Of(v), level.Of(v), truth.Of(v), hop.Of(v))
	}
	if got := hop.Pair(v); got != "hop=2.5ms" {
		t.Error(got)
	}
	if zero := parse(t, "level=-0"); math.Signbit(level.Of(zero).Number) || *zero != *parse(t, "level=0") {
		t.Error("−0 and 0 must be one value")
	}
}

func TestRefusedValuesNameTheKeyAndWhatItTakes(t *testing.T) {
	for text, want := range map[string]string{
		"fraction=0":   "fraction takes a fraction above 0 and up to 1",
		"fraction=nan": "fraction takes",
		"count=2.5":    "count takes a whole number from 0 to 10",
		"count=11":     "count takes",
		"count=-1":     "count takes",
		"level=off":    "a number from -1 to 1 or none",
		"truth=1":      "truth takes false or true",
		"hop=0ms":      "a duration such as 64ms or half",
		"table=3":      "a file or none",
		"other=1":      `unknown parameter "other"`,
	} {
		if _, err := Parse(text, known); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", text, err, want)
		}
	}
}

func TestASetValueWinsOverDefaultsWhichWinOverTheDeclaration(t *testing.T) {
	v := parse(t, "count=5")
	v.Defaults = parse(t, "count=7 fraction=0.5")
	if count.Of(v) != 5 || fraction.Of(v) != 0.5 || !truth.Of(v) {
		t.Error(count.Of(v), fraction.Of(v), truth.Of(v))
	}
	v.Reset(count.Parameter)
	if count.Of(v) != 7 || count.IsDefault(v) {
		t.Error(count.Of(v))
	}
}

func TestTheLaterOfTwoFormsHolds(t *testing.T) {
	v := parse(t, "hop=10 overlap=0.75")
	if hop.Given(v).Word != "75%" || !overlap.IsGivenInThisForm(v) {
		t.Error(hop.Given(v))
	}
	v = parse(t, "overlap=0.75 hop=10")
	if hop.Given(v).Number != 10 || overlap.IsGivenInThisForm(v) {
		t.Error(hop.Given(v))
	}
}

func TestConditions(t *testing.T) {
	yes := Condition{"yes", func(*Values) bool { return true }}
	no := Condition{"no", func(*Values) bool { return false }}
	if yes.And(no).Holds(nil) || !no.Or(yes).Holds(nil) || !(Condition{}).And(yes).Holds(nil) || no.And(Condition{}).Holds(nil) {
		t.Error("And or Or is wrong")
	}
	if text := yes.Or(no).And(no).Text; text != "no, together with (yes, or no)" {
		t.Error(text)
	}
}

func TestAGapTableSelectsTheRowsOfASignalAndLength(t *testing.T) {
	file, err := gaptable.Parse("my gaps.csv", "signal,gap_ms,first,last\na,3,10,12\na,4,20,23\nb,3,30,32\n")
	if err != nil {
		t.Fatal(err)
	}
	attached := parse(t, "table=my%20gaps.csv")
	if err := table.Select(attached, "a"); err == nil || !strings.Contains(err.Error(), "not been read") {
		t.Error(err)
	}
	table.Attach(attached, map[string]*gaptable.Table{"my gaps.csv": file})
	a, b, c := *attached, *attached, *attached
	if err := table.Select(&a, "a"); err != nil || !slices.Equal(table.Gaps(&a), []gaptable.Gap{{First: 10, Last: 12}}) {
		t.Error(table.Gaps(&a), err)
	}
	if err := table.Select(&b, "b"); err != nil || table.Digest(&a) == table.Digest(&b) {
		t.Error("different rows must have different digests", err)
	}
	if err := table.Select(&c, "c"); err == nil || !strings.Contains(err.Error(), "no rows for c") {
		t.Error(err)
	}
	if got := table.Pair(&a); got != "table=my%20gaps.csv" {
		t.Error(got)
	}
}
