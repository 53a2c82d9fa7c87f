package degradation

import (
	"errors"
	"fmt"
	"math"

	"audiorecon/experiments/gaptable"
	"audiorecon/internal/parameter"
)

var (
	gapCount = parameter.Int(parameter.Declaration{
		Name: "gaps", Label: "gaps", Default: "0",
		Numbers: parameter.Between(0, 1e6),
		Help:    "Number of gaps. The signal is divided into that many equal parts, and each gets one gap",
	})
	gapTable = parameter.NewGapTable(parameter.Declaration{
		Name: "gap_table", Label: "gap table", Default: none,
		Help: "CSV file that lists the positions of the gaps, instead of `gaps`. `published` has the gaps for the signals `sqam-full`",
	}, gaptable.Parse, map[string]func() *gaptable.Table{"published": gaptable.Published})
	gapMilliseconds = parameter.Float(parameter.Declaration{
		Name: "gap_ms", Label: "gap length", Unit: "ms", Default: "20",
		Numbers: parameter.Positive(1e6),
		Needs:   parameter.Condition{Text: "gaps above 0, or a gap_table that has the column gap_ms", Test: usesGapLength},
		Help:    "Length of each gap. With `gap_table`, it selects rows instead: `gap_ms: 20` uses the rows that are marked 20",
	})
)

// GapTables lists the keys that name a table of gaps.
var GapTables = []*parameter.GapTable{gapTable, frameGapTable}

// The two keys refer to each other, which their initializers may not do.
func init() { gapTable.Length = gapMilliseconds.Parameter }

func usesGapLength(v *parameter.Values) bool {
	return ObservesSamples(v) && (gapCount.Of(v) > 0 || gapTable.UsesLength(v))
}

// toSamples converts a duration to at least one sample.
func toSamples(milliseconds float64, rate int) int {
	return max(1, int(math.Round(milliseconds*float64(rate)/1000)))
}

func gapSamples(v *parameter.Values, rate int) int { return toSamples(gapMilliseconds.Of(v), rate) }

func dropGaps(kept []bool, gaps []gaptable.Gap) {
	for _, gap := range gaps {
		clear(kept[gap.First : gap.Last+1])
	}
}

func countAndMeanLength(gaps []gaptable.Gap) (count, length int) {
	missing := 0
	for _, gap := range gaps {
		missing += gap.Last - gap.First + 1
	}
	return len(gaps), missing / max(len(gaps), 1)
}

var randomGaps = Degradation{
	Name:    "gaps",
	Switch:  gapCount.Parameter,
	Options: parameter.Keys{gapMilliseconds},
	Random:  true,
	Damage:  Gaps,
	ApplyToSamples: func(s *Samples, v *parameter.Values) {
		random := s.Source.Random(v, "gaps")
		dropGaps(s.Kept, drawGaps(random.Float64, gapCount.Of(v), gapSamples(v, s.Source.Rate), len(s.Kept)))
	},
	Fits: func(v *parameter.Values, samples, rate int) error {
		if gapSamples(v, rate) >= samples/gapCount.Of(v) {
			return fmt.Errorf("gaps %d of gap_ms %g do not fit in %.4g s", gapCount.Of(v), gapMilliseconds.Of(v), float64(samples)/float64(rate))
		}
		return nil
	},
	GapSizes: func(v *parameter.Values, _, rate int) (count, length int) {
		return gapCount.Of(v), gapSamples(v, rate)
	},
}

// drawGaps puts one gap in each of count equal parts of 0 … total−1. A gap starts in the
// middle half of its possible positions, so that gaps neither touch nor reach the ends.
func drawGaps(uniform func() float64, count, length, total int) []gaptable.Gap {
	gaps := make([]gaptable.Gap, count)
	for i := range gaps {
		lo := i * total / count
		hi := (i + 1) * total / count
		first := lo + int(float64(hi-lo-length)*(0.25+uniform()/2))
		gaps[i] = gaptable.Gap{First: first, Last: first + length - 1}
	}
	return gaps
}

var listedGaps = Degradation{
	Name:   "gaps",
	Switch: gapTable.Parameter,
	Damage: Gaps,
	ApplyToSamples: func(s *Samples, v *parameter.Values) {
		dropGaps(s.Kept, gapTable.Gaps(v))
	},
	Validate: func(v *parameter.Values) error {
		if randomGaps.IsOn(v) {
			return errors.New("gaps and gap_table both place the gaps; give one")
		}
		return nil
	},
	Fits: func(v *parameter.Values, samples, _ int) error {
		gaps := gapTable.Gaps(v)
		if len(gaps) > 0 && gaps[len(gaps)-1].Last >= samples {
			return fmt.Errorf("gap_table %s reaches sample %d, and the signal's last is %d; samples count from 0, at the start of any excerpt",
				gapTable.Given(v), gaps[len(gaps)-1].Last, samples-1)
		}
		return nil
	},
	GapSizes: func(v *parameter.Values, _, _ int) (count, length int) {
		return countAndMeanLength(gapTable.Gaps(v))
	},
}
