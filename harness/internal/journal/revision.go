package journal

import (
	"math"
	"strings"
)

// revision is written into every record. Raise it when a correction changes some stored
// values and not others, and let discardOutdated recognize the values that are affected.
const revision = 1

// Outdated says which values of a record were wrong or ambiguous, and have been left out.
// Solving the case again gives the right ones.
type Outdated struct {
	// PartialSDR is an SDR on the missing or observed samples. Revision 0 stored an
	// infinity where the original is silent on all of them.
	PartialSDR bool
	// Trace is the SDR of all points but the last. Revision 0 applied the key reliable only to the last.
	Trace bool
}

// discardOutdated removes the values of a single record that later revisions compute differently.
func (r *storedRecord) discardOutdated() {
	if r.Revision >= revision {
		return
	}
	r.isOfEarlierRevision = true
	missing := float64(r.Measures["sdr_missing"])
	observed := float64(r.Measures["sdr_observed"])
	// An infinite SDR on the observed samples is usually right. If they are silent, they add nothing to the whole SDR.
	observedIsSilent := math.IsInf(observed, -1) || math.IsInf(observed, 1) && float64(r.Measures["sdr"]) == missing
	if observedIsSilent {
		delete(r.Measures, "sdr_observed")
	}
	if math.IsInf(missing, 0) {
		delete(r.Measures, "sdr_missing")
	}
	r.Outdated.PartialSDR = observedIsSilent || math.IsInf(missing, 0)

	if !strings.Contains(" "+r.Case, " reliable=") {
		return
	}
	for _, points := range r.Traces {
		for i := 0; i < len(points)-1; i++ {
			points[i][pointSDR] = Float(math.NaN())
			r.Outdated.Trace = true
		}
	}
}

// resolveOutdated prepares two records of one case for merging, and leaves in the first what is still outdated.
func resolveOutdated(first, second *Record) {
	if first.isOfEarlierRevision && second.isOfEarlierRevision {
		first.Outdated.PartialSDR = first.Outdated.PartialSDR || second.Outdated.PartialSDR
		first.Outdated.Trace = first.Outdated.Trace || second.Outdated.Trace
		return
	}
	// A record of this revision has the right values, or shows by their absence that they are undefined.
	for _, r := range []*Record{first, second} {
		if r.Outdated.Trace {
			r.Traces = nil
		}
		r.Outdated = Outdated{}
		r.isOfEarlierRevision = false
	}
}
