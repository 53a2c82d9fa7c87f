package study

import (
	"fmt"
	"slices"

	"audiorecon/harness/internal/config"
	"audiorecon/internal/english"
)

// A copy of a signal would count as a second, independent signal, which makes
// intervals too narrow and p-values too small. So it is left out of the plan.
type signalCopy struct{ name, original string }

// findOriginal returns an earlier signal that has the same samples and the same cases, or nil.
// A gap table can give the same audio other cases under another name.
func (p *Plan) findOriginal(s *Signal, variants []config.Variant) *Signal {
	for _, n := range p.signalsByChecksum[s.Checksum] {
		earlier := &p.Signals[n]
		isSameCase := func(a, b config.Variant) bool { return p.key(earlier, &a) == p.key(earlier, &b) }
		if slices.EqualFunc(p.variants[n], variants, isSameCase) {
			return earlier
		}
	}
	return nil
}

// CopyWarnings names the signals that were left out because they repeat another.
func (p *Plan) CopyWarnings() []string {
	if len(p.copies) == 0 {
		return nil
	}
	var names []string
	for _, c := range p.copies {
		names = append(names, fmt.Sprintf("%s (the same as %s)", c.name, c.original))
	}
	return []string{fmt.Sprintf("identical audio counts once, so the study leaves out %s: %s",
		english.Count(len(names), "signal"), english.FirstOf(names, maxNamed))}
}
