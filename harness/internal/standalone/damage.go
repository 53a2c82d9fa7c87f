package standalone

import (
	"math"

	"audiorecon/experiments"
	"audiorecon/internal/degradation"
	"audiorecon/internal/english"
)

// possibleDamage infers the kinds of damage from the bounds and the mask. Noise leaves
// no trace in those. There are two answers if the missing samples may be of either kind.
func possibleDamage(o experiments.Observation) []degradation.Damage {
	var ofKept degradation.Damage
	for i, isKept := range o.Kept {
		width := o.Upper[i] - o.Lower[i]
		switch {
		case !isKept:
		case math.IsInf(width, 1):
			ofKept |= degradation.ClippedSamples
		case width > 0:
			ofKept |= degradation.QuantizedSamples
		}
	}
	possible := possibleLoss(o.Kept)
	for n := range possible {
		possible[n] |= ofKept
	}
	return possible
}

// possibleLoss tells gaps from samples that were dropped independently of each other.
// Whatever fraction is dropped in that way, half of all runs, kept or missing, are single samples.
func possibleLoss(kept []bool) []degradation.Damage {
	const (
		// longIntactStretch is the mean distance from which single missing samples can be filled as gaps.
		longIntactStretch = 256
		// unlikely is the probability below which a long run is not put down to chance.
		unlikely = 1e-6
	)
	r := countRuns(kept)
	if r.missingRuns == 0 {
		return []degradation.Damage{0}
	}
	n := float64(len(kept))
	longestByChance := math.Log(unlikely/n) / math.Log(float64(r.missingSamples)/n)
	hasGap := float64(r.longestMissing) > longestByChance
	hasManySingles := 4*r.singles >= r.all
	isSparse := len(kept)-r.missingSamples >= longIntactStretch*r.missingRuns
	switch {
	case !hasManySingles || isSparse && hasGap:
		return []degradation.Damage{degradation.Gaps}
	case isSparse:
		return []degradation.Damage{degradation.Gaps, degradation.ScatteredLoss}
	case hasGap:
		return []degradation.Damage{degradation.MissingSamples}
	}
	return []degradation.Damage{degradation.ScatteredLoss}
}

// runCounts describes the runs of equal values in a mask. all and singles count kept and missing runs alike.
type runCounts struct{ all, singles, missingRuns, missingSamples, longestMissing int }

func countRuns(kept []bool) (r runCounts) {
	for start := 0; start < len(kept); {
		length := 1
		for start+length < len(kept) && kept[start+length] == kept[start] {
			length++
		}
		r.all++
		if length == 1 {
			r.singles++
		}
		if !kept[start] {
			r.missingRuns++
			r.missingSamples += length
			r.longestMissing = max(r.longestMissing, length)
		}
		start += length
	}
	return r
}

// hasOnlySigns reports whether every kept sample is known only to lie between 0 and some other value.
func hasOnlySigns(o experiments.Observation) bool {
	for i, isKept := range o.Kept {
		if isKept && (o.Lower[i] == 0) == (o.Upper[i] == 0) {
			return false
		}
	}
	return true
}

func describe(damage degradation.Damage) string {
	var words []string
	for _, kind := range []struct {
		damage degradation.Damage
		words  string
	}{
		{degradation.ClippedSamples, "clipped samples"},
		{degradation.QuantizedSamples, "quantized samples"},
		{degradation.Gaps, "gaps"},
		{degradation.ScatteredLoss, "scattered missing samples"},
	} {
		if damage.Has(kind.damage) {
			words = append(words, kind.words)
		}
	}
	if words == nil {
		return "only exact samples"
	}
	return english.AllOf(words)
}
