package solve

import (
	"context"
	"fmt"
	"path/filepath"
	"runtime"
	"slices"
	"sync"

	"golang.org/x/sync/errgroup"

	"audiorecon/experiments"
	"audiorecon/harness/internal/program"
	"audiorecon/harness/internal/study"
	"audiorecon/harness/internal/wavfile"
	"audiorecon/internal/atomicfile"
	"audiorecon/internal/results"
	"audiorecon/internal/results/csvfile"
)

// CaseList is the name of the table that Export writes.
const CaseList = "cases.csv"

// Export writes the degraded input of each of the cases to Dir, as ID.wav and ID.mat, and lists them
// in CaseList. It returns the ids of the inputs that no degradation changed, which equal their original.
func (r Run) Export(ctx context.Context, cases []int) (undamaged []string, err error) {
	defer runtime.KeepAlive(make([]byte, study.HeapBallast))
	subjects := r.subjects(cases)
	queue := make(chan int, len(cases))
	for _, i := range cases {
		queue <- i
	}
	close(queue)
	var reporting sync.Mutex
	group, ctx := errgroup.WithContext(ctx)
	for range r.Workers {
		group.Go(func() error {
			var runner experiments.Runner
			for i := range queue {
				isUndamaged, err := r.exportCase(ctx, i, subjects[r.SignalIndex(i)], &runner)
				if err != nil {
					return fmt.Errorf("%s: %w", r.ObservationID(i), err)
				}
				reporting.Lock()
				if isUndamaged {
					undamaged = append(undamaged, r.ObservationID(i))
				}
				r.Finished(i, nil)
				reporting.Unlock()
			}
			return nil
		})
	}
	if err := group.Wait(); err != nil {
		return nil, err
	}
	slices.Sort(undamaged)
	return undamaged, r.caseList(cases).Save(filepath.Join(r.Dir, CaseList), new(results.Table))
}

func (r Run) exportCase(ctx context.Context, i int, shared *sharedSubject, runner *experiments.Runner) (isUndamaged bool, err error) {
	if ctx.Err() != nil {
		return false, ctx.Err()
	}
	subject, err := shared.take()
	if err != nil {
		return false, err
	}
	c := experiments.Case{Subject: subject, Setting: r.Variant(i).Degradation()}
	evidence, err := runner.Observe(c)
	if err != nil {
		return false, err
	}
	audio := evidence.Observed
	if evidence.Coefficients != nil {
		// Where no sample is kept, the degraded signal is the synthesis of the kept coefficients.
		unrepaired, err := runner.Run(ctx, c)
		if err != nil {
			return false, err
		}
		audio = unrepaired.Observed
	}
	id := r.ObservationID(i)
	file, err := program.EncodeCase(id, evidence, subject.Rate, nil)
	if err != nil {
		return false, err
	}
	if err := atomicfile.Write(filepath.Join(r.Dir, id+".mat"), file); err != nil {
		return false, err
	}
	return slices.Equal(evidence.Observed, subject.Samples), wavfile.Write(filepath.Join(r.Dir, id+".wav"), audio, subject.Rate)
}

// caseList has a column for each parameter in which some input differs from a signal that is not degraded.
func (r Run) caseList(cases []int) csvfile.Records {
	header := []string{"id", results.SignalColumn().Name}
	rows := make([][]results.Value, len(cases))
	degradations := make([]experiments.Params, len(cases))
	for n, i := range cases {
		signal, v := r.Case(i)
		rows[n] = []results.Value{results.Word(r.ObservationID(i)), results.Word(signal.Name)}
		degradations[n] = v.Degradation().Params()
	}
	defaults, _ := experiments.Defaults().Setting() // the defaults are valid
	intact := defaults.Degradation().Params()
	for _, d := range experiments.Parameters() {
		differs := func(p experiments.Params) bool {
			return parameterCell(d, &p) != parameterCell(d, &intact) && parameterCell(d, &p).Set
		}
		if d.Restates != "" || !slices.ContainsFunc(degradations, differs) {
			continue
		}
		header = append(header, d.Name)
		for n := range rows {
			rows[n] = append(rows[n], parameterCell(d, &degradations[n]))
		}
	}
	return csvfile.Records{Header: header, Rows: slices.Values(rows)}
}

// parameterCell is empty where the parameter has no effect.
func parameterCell(d experiments.Parameter, p *experiments.Params) results.Value {
	value, applies := d.Get(p)
	if !applies {
		return results.Value{}
	}
	return results.Value{Word: value.Word, Number: value.Number, Set: true}
}
