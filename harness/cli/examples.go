package cli

import (
	"context"
	"fmt"
	"slices"

	"github.com/spf13/cobra"

	"audiorecon/harness/internal/study"
	"audiorecon/harness/internal/study/publish"
	"audiorecon/harness/internal/study/solve"
)

// An exampleExport is one call of a command that exports a study's examples.
type exampleExport struct {
	plan          *study.Plan
	examples      [][]int
	studyDir, out string
	workers       int
}

// onExamples makes c a command that exports the examples of CONFIG [key=value …].
func (a *app) onExamples(c *cobra.Command, action func(context.Context, exampleExport) error) *cobra.Command {
	var out, studyFlag string
	var workers workerCount
	c.Args = takes(1, -1)
	c.ValidArgsFunction = completeConfig
	c.RunE = func(c *cobra.Command, args []string) error {
		if out == "" {
			return usagef("export %s needs --out DIR", c.Name())
		}
		cores, err := workers.resolve()
		if err != nil {
			return err
		}
		p, dir, err := a.planStudy(args, studyFlag, cores)
		if err != nil {
			return err
		}
		if isSamePath(out, dir) || study.Exists(out) {
			return usagef("%s is a study's output folder, which must not be published with the export; choose another --out, and name the study's folder with --study", out)
		}
		if err := a.findOutputs(c.Context(), p, dir, cores); err != nil {
			return err
		}
		examples := p.Examples()
		if len(examples) == 0 {
			return usagef("there is nothing to export; change the filter under examples")
		}
		if p.Config.Examples == nil {
			a.say("note: the config has no `examples:`, so the examples are chosen automatically")
		}
		return action(c.Context(), exampleExport{p, examples, dir, out, cores})
	}
	c.Flags().StringVar(&out, "out", "", "folder to write to")
	c.Flags().StringVar(&studyFlag, "study", "", "the study's output folder, if run was given --out (default results/NAME)")
	workers.flag(c)
	return c
}

// solveExamples runs those cases of the examples that are not stored with their audio, and stores them in the study's folder.
func (a *app) solveExamples(ctx context.Context, e exampleExport, examples [][]int) (publish.Folder, error) {
	p := e.plan
	cases := slices.Sorted(slices.Values(slices.Concat(examples...)))
	if absent, lines := p.AbsentOutputs(cases); absent > 0 {
		return publish.Folder{}, fmt.Errorf("%s; add the files, or leave those cases out of examples", lines[0])
	}
	p.KeepAudioOf(cases)
	stored, err := a.readJournal(e.studyDir)
	if err != nil {
		return publish.Folder{}, err
	}
	missing := p.Pending(stored, cases)
	pending := p.Distinct(missing)
	a.printCounts(p, p.Config.Name+", examples", cases, missing, fmt.Sprintf("%d to run", len(pending)))
	if err := a.announce(p, e.studyDir, stored, pending, false); err != nil {
		return publish.Folder{}, err
	}
	// An existing manifest stays, because the overrides of an export must not change what plot draws.
	if !study.Exists(e.studyDir) {
		a.say(fmt.Sprintf("note: %s holds no study yet, so the examples are stored there; if the study is in another folder, name it with --study", e.studyDir))
		if err := p.Save(e.studyDir); err != nil {
			return publish.Folder{}, err
		}
	}
	if err := a.solve(ctx, solve.Run{Plan: p, Dir: e.studyDir, DataDir: a.dataDir(), Workers: e.workers, Stored: stored}, pending); err != nil {
		return publish.Folder{}, err
	}
	stored, err = study.Read(e.studyDir)
	return publish.Folder{Plan: p, Dir: e.studyDir, Stored: stored}, err
}
