package posterior

import "audiorecon/dsp"

// progress is Progress, or the deprecated Watch if only that is set.
func (o Options) progress() dsp.Progress {
	if o.Watch == nil || o.Progress.Report != nil {
		return o.Progress
	}
	return dsp.Progress{Every: o.Every, Report: func(iteration int, current func() dsp.Estimate) {
		o.Watch(iteration, func() []float64 { return current().Signal })
	}}
}
