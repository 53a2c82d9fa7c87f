package solve

import (
	"fmt"

	"audiorecon/experiments"
	"audiorecon/harness/internal/program"
)

// requestResult returns where the reconstruction of case i will come from, or nil if a built-in
// solver makes it. A program gets the case in calls, which must run before the result is read.
func (r Run) requestResult(i int, c experiments.Case, runner *experiments.Runner, calls *program.Batch) (program.Result, error) {
	v := r.Variant(i)
	switch {
	case v.Method.Program != nil:
		evidence, err := runner.Observe(c)
		if err != nil {
			return nil, err
		}
		return calls.AddCase(r.ObservationID(i), evidence, c.Subject.Rate, v.Options)
	case v.Method.Outputs != nil:
		output, ok := r.Output(i)
		if !ok {
			return nil, fmt.Errorf("%s has no file %s.wav or .mat yet", v.Method.Outputs.Dir, r.ObservationID(i))
		}
		return output, nil
	}
	return nil, nil
}
