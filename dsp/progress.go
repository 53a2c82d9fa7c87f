package dsp

// Progress asks a solver to report its estimate while it runs. Reporting does
// not change the result. The zero value reports nothing.
type Progress struct {
	// Every is the number of iterations between two reports.
	Every int
	// Report is called after each iteration whose number is a multiple of Every.
	// The estimate is computed only if Report calls current, so a caller can
	// leave that work out of the solver's time. current is valid until Report
	// returns, and its signal must not be changed or kept.
	Report func(iteration int, current func() Estimate)
}
