package experiments

import (
	"crypto/sha256"
	"fmt"
	"math"
	"strings"

	"audiorecon/experiments/gaptable"
)

// A tableName is none, published or the path of a file.
type tableName string

const noTable, publishedTable tableName = "none", "published"

// A listing is what gap_table stands for, which no config word can hold.
type listing struct {
	// table is a file's rows; see [Params.WithGapTable].
	table *gaptable.Table
	// picked is the rows of one signal; see [Setting.For].
	picked *pickedGaps
}

type pickedGaps struct {
	gaps   []gaptable.Gap
	digest string
}

func listsGaps(p *Params) bool { return p.gapTable != noTable }

// usesGapLength is true of a table that has not been read, since it may have that column.
func usesGapLength(p *Params) bool {
	return inTime(p) && (p.gaps > 0 || listsGaps(p) && (p.table() == nil || p.table().HasLengths()))
}

func (p *Params) table() *gaptable.Table {
	switch p.gapTable {
	case noTable:
		return nil
	case publishedTable:
		return gaptable.Published()
	}
	return p.listing.table
}

// WithGapTable returns p with the rows of the file that its gap_table names, out of those read.
func (p Params) WithGapTable(read map[string]*gaptable.Table) Params {
	p.listing = listing{table: read[string(p.gapTable)]}
	return p
}

// ListsGaps reports whether the setting has a gap_table, and so differs between signals.
func (s Setting) ListsGaps() bool { return listsGaps(&s.params) }

// For returns the setting as it applies to the signal of that name: with its rows
// of gap_table, which then stand in the key. It fails if there are none.
func (s Setting) For(signal string) (Setting, error) {
	p := &s.params
	switch {
	case !listsGaps(p) || p.listing.picked != nil:
		return s, nil
	case p.table() == nil:
		return s, fmt.Errorf("gap_table %s has not been read", p.gapTable)
	}
	gaps := p.table().Pick(signal, p.gapMS)
	switch {
	case len(gaps) > 0:
		p.listing.picked = &pickedGaps{gaps, fmt.Sprintf("%.16x", sha256.Sum256(fmt.Append(nil, gaps)))}
		return s, nil
	case p.table().Covers(signal):
		return s, fmt.Errorf("gap_table %s has no rows for %s at gap_ms %g", p.gapTable, signal, p.gapMS)
	}
	return s, fmt.Errorf("gap_table %s has no rows for %s", p.gapTable, signal)
}

// keyWords is the setting's text, with picked gaps in place of the words that picked them.
func (s Setting) keyWords() (words []string) {
	picked := s.params.listing.picked
	for word := range strings.FieldsSeq(s.text) {
		switch name, _, _ := strings.Cut(word, "="); {
		case picked != nil && name == "gap_table":
			words = append(words, name+"="+picked.digest)
		case picked == nil || name != "gap_ms":
			words = append(words, word)
		}
	}
	return words
}

func (p *Params) listedGaps() []gaptable.Gap {
	if p.listing.picked == nil {
		return nil
	}
	return p.listing.picked.gaps
}

func (p *Params) gapSamples(rate int) int {
	return max(1, int(math.Round(p.gapMS*float64(rate)/1000)))
}

// gapSizes is the number of gaps and their mean length in samples.
func (p *Params) gapSizes(rate int) (count, length int) {
	listed := p.listedGaps()
	if listed == nil {
		return p.gaps, p.gapSamples(rate)
	}
	for _, g := range listed {
		length += g.Last - g.First + 1
	}
	return len(listed), length / len(listed)
}

func (p *Params) gapsFit(samples, rate int) error {
	if p.gaps > 0 && p.gapSamples(rate) >= samples/p.gaps {
		return fmt.Errorf("gaps %d of gap_ms %g do not fit in %.4g s", p.gaps, p.gapMS, float64(samples)/float64(rate))
	}
	if listed := p.listedGaps(); listed != nil && listed[len(listed)-1].Last >= samples {
		return fmt.Errorf("gap_table %s reaches sample %d, and the signal's last is %d; samples count from 0, at the start of any excerpt",
			p.gapTable, listed[len(listed)-1].Last, samples-1)
	}
	return nil
}

// dropGaps clears the listed gaps, or draws one in each equal stretch of kept. That
// stays in the middle half of its free play, so that gaps neither touch nor reach the ends.
func (s *Subject) dropGaps(p *Params, kept []bool) {
	for _, g := range p.listedGaps() {
		clear(kept[g.First : g.Last+1])
	}
	random, length := s.stream(p.seed, "gaps"), p.gapSamples(s.Rate)
	for g := range p.gaps {
		lo, hi := g*len(kept)/p.gaps, (g+1)*len(kept)/p.gaps
		start := lo + int(float64(hi-lo-length)*(0.25+random.Float64()/2))
		clear(kept[start : start+length])
	}
}
