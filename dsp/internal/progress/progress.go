// Package progress serves a [dsp.Progress] for the solvers that have no objective.
package progress

import (
	"math"

	"audiorecon/dsp"
)

// Wanted says whether p asks for any report.
func Wanted(p dsp.Progress) bool { return p.Every > 0 && p.Report != nil }

// Due says whether p asks for a report after this iteration.
func Due(p dsp.Progress, iteration int) bool { return Wanted(p) && iteration%p.Every == 0 }

// Report passes on an estimate whose objective and violation are NaN. It calls
// signal only if the estimate is requested.
func Report(p dsp.Progress, iteration int, signal func() []float64) {
	p.Report(iteration, func() dsp.Estimate {
		return dsp.Estimate{Signal: signal(), Objective: math.NaN(), Violation: math.NaN()}
	})
}
