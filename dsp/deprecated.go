package dsp

// deprecatedProgress converts the fields Watch, Trace and TraceEvery.
func (r Reconstruction) deprecatedProgress() []Progress {
	all := []Progress{{Every: r.TraceEvery, Report: r.Trace}}
	if r.Watch == nil {
		return all
	}
	watch := func(iteration int, current func() Estimate) { r.Watch(iteration, current()) }
	return append([]Progress{{Every: 1, Report: watch}}, all...)
}
