package experiments

import (
	"crypto/sha256"
	"encoding/hex"
	"fmt"
	"slices"
	"strings"

	"audiorecon/internal/degradation"
	"audiorecon/internal/frame"
)

// Numerics is the version of the computation. Raise it when a change alters
// results by more than rounding, so that stored ones are not reused.
const Numerics = 1

// Key identifies this setting, under a version of the numerics, on the signal with
// the given checksum and position among the paper's. Defaults are left out, so a
// new parameter changes no key.
func (s Setting) Key(numerics int, checksum string, paper int) string {
	if s.Repadded() {
		s.text += " padding=hop"
	}
	return s.FormerKey(numerics, checksum, paper)
}

// Repadded reports whether hop does not divide channels. Format 1 padded such a
// case to a multiple of both, so its results differ from this version's.
func (s Setting) Repadded() bool {
	return frame.IsGabor(&s.values) && frame.ChannelCount(&s.values)%frame.HopSamples(&s.values) != 0
}

// FormerKey is the Key in format 1, which differs only if the setting is Repadded.
func (s Setting) FormerKey(numerics int, checksum string, paper int) string {
	if degradation.Seed.Of(&s.values).Word != degradation.PublishedSeed {
		paper = 0 // only the authors' masks depend on it
	}
	pairs := s.keyPairs()
	slices.Sort(pairs)
	sum := sha256.Sum256(fmt.Appendf(nil, "%d %s %d %s", numerics, checksum, paper, strings.Join(pairs, " ")))
	return hex.EncodeToString(sum[:16])
}

// keyPairs is the setting's text, with the selected rows of a gap table in place of the parameters that selected them.
func (s Setting) keyPairs() []string {
	pairs := strings.Fields(s.text)
	for _, table := range degradation.GapTables {
		digest := table.Digest(&s.values)
		if digest == "" {
			continue
		}
		pairs = slices.DeleteFunc(pairs, func(pair string) bool {
			name, _, _ := strings.Cut(pair, "=")
			return name == table.Name || name == table.Length.Name
		})
		pairs = append(pairs, table.Name+"="+digest)
	}
	return pairs
}
