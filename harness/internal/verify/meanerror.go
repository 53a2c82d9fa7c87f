package verify

import (
	"errors"
	"fmt"
	"io"
	"slices"
)

// meanErrorLimits has the largest mean absolute error that is allowed, for the classes that have such a limit.
type meanErrorLimits map[class]float64

// fewestForMeanError is the number of cases from which their mean error is judged.
const fewestForMeanError = 10

// check reports the mean absolute error of each class that has a limit, and fails if one is over it.
func (limits meanErrorLimits) check(w io.Writer, pairs []pair) error {
	var problems []error
	for _, k := range classesOf(pairs) {
		limit, isLimited := limits[k]
		members := slices.DeleteFunc(slices.Clone(pairs), func(c pair) bool { return c.class != k })
		if !isLimited || len(members) < fewestForMeanError {
			continue
		}
		mean := 0.0
		for _, c := range members {
			mean += c.absoluteError() / float64(len(members))
		}
		fmt.Fprintf(w, "  %s, %s: the mean absolute error is %.2g (limit %g)\n", k.name, k.measure, mean, limit)
		if !(mean <= limit) {
			problems = append(problems, fmt.Errorf("%s: %s is off by more than %g on average", k.name, k.measure, limit))
		}
	}
	return errors.Join(problems...)
}
