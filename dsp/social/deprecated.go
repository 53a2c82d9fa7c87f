package social

import "audiorecon/dsp"

// progress is Progress, or the deprecated Watch if only that is set.
func (o Options) progress() dsp.Progress {
	if o.Watch == nil || o.Progress.Report != nil {
		return o.Progress
	}
	return dsp.Progress{Every: 1, Report: func(iteration int, current func() dsp.Estimate) {
		o.Watch(iteration, current().Signal)
	}}
}
