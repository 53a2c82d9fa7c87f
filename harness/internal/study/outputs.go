package study

// A method with `outputs:` has run elsewhere. The checksum of each of its files is part of that
// case's key, and is kept in the manifest. So a replaced file is a new case, and a folder
// of results needs none of the files.

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"golang.org/x/sync/errgroup"

	"audiorecon/harness/internal/config"
	"audiorecon/harness/internal/program"
	"audiorecon/internal/english"
	"audiorecon/internal/portable"
)

// maxNamedFiles bounds the lists of files in messages.
const maxNamedFiles = 5

// Output returns the file of case i, whose method must have outputs. ok is false if there is none yet.
func (p *Plan) Output(i int) (output program.Output, ok bool) {
	signal, v := p.Case(i)
	file, ok := v.Method.Outputs.Files[observationHash(signal, v)]
	return program.Output{Folder: v.Method.Outputs, File: file}, ok
}

// outputIdentity is what a file adds to the key of its case.
func outputIdentity(signal *Signal, v *config.Variant) string {
	if file, ok := v.Method.Outputs.Files[observationHash(signal, v)]; ok {
		return "output " + file.Checksum
	}
	return "no output of " + v.Method.Name // nothing is ever stored under this
}

// LacksOutput reports whether case i is missing because its file is not there yet.
func (p *Plan) LacksOutput(i int) bool {
	if p.Variant(i).Method.Outputs == nil {
		return false
	}
	_, ok := p.Output(i)
	return !ok
}

// AbsentOutputs counts those of the cases that lack their file, and describes them in a line for each method.
func (p *Plan) AbsentOutputs(cases []int) (count int, lines []string) {
	var methods casesByText
	for _, i := range cases {
		if p.LacksOutput(i) {
			count++
			methods.add(p.Variant(i).Method.Name, i)
		}
	}
	for _, m := range methods.list {
		lines = append(lines, fmt.Sprintf("method %s has no output file yet for %s, first %s.wav or .mat",
			m.text, english.Count(m.count, "case"), p.ObservationID(m.firstCase)))
	}
	return count, lines
}

// signalsByID has the signal of each observation that a method gets, by the hash in its id.
func (p *Plan) signalsByID(m *config.Method) map[string]*Signal {
	signals := map[string]*Signal{}
	for i := range p.Len() {
		if signal, v := p.Case(i); v.Method == m {
			signals[observationHash(signal, v)] = signal
		}
	}
	return signals
}

// FindOutputs records the files of each method with outputs, and refuses any that cannot be scored.
// dir is the study's output folder. Files that are unchanged since its last run are not read.
func (p *Plan) FindOutputs(ctx context.Context, dir string, workers int, warn func(string)) error {
	var problems []error
	for _, m := range p.Config.Chosen() {
		if m.Outputs == nil {
			continue
		}
		m.Outputs.FromStudy = portable.BaseAt(dir).Path(m.Outputs.Dir)
		search := outputSearch{Outputs: m.Outputs, signals: p.signalsByID(m), earlier: earlierOutputs(dir, m.Name)}
		warnings, err := search.run(ctx, p.Config.OverridesObservations(), workers)
		for _, w := range warnings {
			warn("method " + m.Name + ": " + w)
		}
		if err != nil {
			problems = append(problems, fmt.Errorf("method %s: in %s: %w", m.Name, m.Outputs.Dir, err))
		}
	}
	return errors.Join(problems...)
}

// earlierOutputs returns the files that a method had in the last run in dir, or nil.
func earlierOutputs(dir, method string) map[string]program.OutputFile {
	var m Manifest
	if readVersioned(filepath.Join(dir, manifestFile), &m) != nil {
		return nil
	}
	if earlier := findMethod(m.Config, method); earlier != nil && earlier.Outputs != nil {
		return earlier.Outputs.Files
	}
	return nil
}

// findMethod returns the method of that name, or nil. c may be nil.
func findMethod(c *config.Config, name string) *config.Method {
	if c == nil {
		return nil
	}
	n := slices.IndexFunc(c.Methods, func(m config.Method) bool { return m.Name == name })
	if n < 0 {
		return nil
	}
	return &c.Methods[n]
}

// An outputSearch matches the files of a folder with the observations of one method. Its maps are by the hash in the id.
type outputSearch struct {
	*program.Outputs
	signals map[string]*Signal
	earlier map[string]program.OutputFile
}

// run sets Files. If isNarrowed, the folder may also have the files of other cases.
func (s outputSearch) run(ctx context.Context, isNarrowed bool, workers int) (warnings []string, err error) {
	listing, err := s.list()
	if errors.Is(err, fs.ErrNotExist) {
		warnings = append(warnings, "the folder "+s.Dir+" does not exist yet")
	} else if err != nil {
		return nil, err
	}
	problems := listing.problems
	if n := len(listing.unknown); n > 0 && isNarrowed {
		warnings = append(warnings, fmt.Sprintf("with these overrides, no case has the id of %s, first %s; such files are not scored", english.Count(n, "file"), listing.unknown[0]))
	} else {
		for _, name := range listing.unknown {
			problems = append(problems, fmt.Errorf("%s has an id that no case has; if the signal or its degradation has changed, export the cases again and move this file away", name))
		}
	}
	if len(listing.otherFormats) > 0 {
		warnings = append(warnings, "only .wav and .mat files are scored, and not "+english.FirstOf(listing.otherFormats, maxNamedFiles))
	}
	if gone := s.gone(listing); len(gone) > 0 {
		warnings = append(warnings, fmt.Sprintf("%s of the last run cannot be found, and those cases count as missing again: %s",
			english.Count(len(gone), "output file"), english.FirstOf(gone, maxNamedFiles)))
	}
	files, readProblems := s.identify(ctx, listing, workers)
	if ctx.Err() != nil {
		return nil, ctx.Err()
	}
	s.Files = files
	return warnings, firstProblems(append(problems, readProblems...))
}

// An outputListing sorts the names in a folder.
type outputListing struct {
	// names has the files to score, by the hash in the id.
	names map[string]string
	// unknown files have an id of no case. otherFormats have the id of a case that has no file to score.
	unknown, otherFormats []string
	problems              []error
}

// list skips hidden files, subfolders, and other files such as logs.
func (s outputSearch) list() (outputListing, error) {
	l := outputListing{names: map[string]string{}}
	others := map[string]string{}
	entries, err := os.ReadDir(s.Dir)
	for _, entry := range entries {
		name := entry.Name()
		extension := filepath.Ext(name)
		hash, isID := HashOfID(strings.TrimSuffix(name, extension))
		switch {
		case entry.IsDir() || strings.HasPrefix(name, "."):
		case !strings.EqualFold(extension, ".wav") && !strings.EqualFold(extension, ".mat"):
			others[hash] = name
		case !isID:
			l.problems = append(l.problems, fmt.Errorf("%s is not named ID%s, with an id from `audiorecon export cases`; rename it, or move it away", name, extension))
		case s.signals[hash] == nil:
			l.unknown = append(l.unknown, name)
		case l.names[hash] != "":
			l.problems = append(l.problems, fmt.Errorf("%s and %s have the same id; keep one", l.names[hash], name))
		default:
			l.names[hash] = name
		}
	}
	for hash, name := range others {
		if s.signals[hash] != nil && l.names[hash] == "" {
			l.otherFormats = append(l.otherFormats, name)
		}
	}
	slices.Sort(l.otherFormats)
	return l, err
}

// gone names the earlier files whose cases now have none.
func (s outputSearch) gone(l outputListing) (names []string) {
	for hash, file := range s.earlier {
		if s.signals[hash] != nil && l.names[hash] == "" {
			names = append(names, file.Name)
		}
	}
	slices.Sort(names)
	return names
}

// identify takes the checksums of the listed files, and checks those that are new or have changed.
func (s outputSearch) identify(ctx context.Context, l outputListing, workers int) (map[string]program.OutputFile, []error) {
	hashes := slices.SortedFunc(maps.Keys(l.names), func(a, b string) int { return strings.Compare(l.names[a], l.names[b]) })
	files := make([]program.OutputFile, len(hashes))
	problems := make([]error, len(hashes))
	var group errgroup.Group
	group.SetLimit(workers)
	for n := 0; n < len(hashes) && ctx.Err() == nil; n++ {
		group.Go(func() error {
			hash := hashes[n]
			files[n], problems[n] = s.Identify(l.names[hash], s.earlier[hash])
			if problems[n] == nil && files[n].Checksum != s.earlier[hash].Checksum {
				problems[n] = s.Check(l.names[hash], s.signals[hash].Samples, s.signals[hash].Rate)
			}
			return nil
		})
	}
	_ = group.Wait() // the errors are in problems
	byHash := map[string]program.OutputFile{}
	for n, hash := range hashes {
		byHash[hash] = files[n]
	}
	return byHash, slices.DeleteFunc(problems, func(err error) bool { return err == nil })
}

// firstProblems joins a few problems, because one mistake in a script repeats in every file.
func firstProblems(problems []error) error {
	if len(problems) <= 1 {
		return errors.Join(problems...)
	}
	shown := problems[:min(len(problems), maxNamedFiles)]
	heading := fmt.Sprintf("%d files cannot be scored", len(problems))
	if len(shown) < len(problems) {
		heading += ", among them"
	}
	return fmt.Errorf("%s:\n%w", heading, errors.Join(shown...))
}

// OutputChanges says how the folders of outputs differ from those that the last run in dir saw. It changes no result.
func (p *Plan) OutputChanges(ctx context.Context, dir string, workers int) (lines []string) {
	for _, m := range p.Config.Chosen() {
		if m.Outputs == nil {
			continue
		}
		folder := &program.Outputs{Dir: resolveFromStudy(dir, m.Outputs.FromStudy)}
		search := outputSearch{Outputs: folder, signals: p.signalsByID(m), earlier: m.Outputs.Files}
		if change := search.describeChanges(ctx, workers); change != "" {
			lines = append(lines, "method "+m.Name+" is shown as its last run found it, but "+change)
		}
	}
	return lines
}

// resolveFromStudy undoes [portable.Base.Path].
func resolveFromStudy(dir, path string) string {
	if rest, isInHome := strings.CutPrefix(path, "~/"); isInHome {
		home, _ := os.UserHomeDir() // without one, the folder is not found
		return filepath.Join(home, rest)
	}
	return filepath.Join(string(portable.BaseAt(dir)), path)
}

func (s outputSearch) describeChanges(ctx context.Context, workers int) string {
	listing, err := s.list()
	if err != nil && len(s.earlier) > 0 {
		return "its folder " + s.Dir + " cannot be read, so the files were not compared"
	}
	files, _ := s.identify(ctx, listing, workers) // the next run reports the problems
	var added, replaced int
	for hash, file := range files {
		earlier, wasThere := s.earlier[hash]
		if !wasThere {
			added++
		} else if file.Checksum != earlier.Checksum {
			replaced++
		}
	}
	gone := len(s.gone(listing))
	if added+replaced+gone == 0 || ctx.Err() != nil {
		return ""
	}
	return fmt.Sprintf("its output files have changed since (%d new, %d replaced, %d gone); run the study again", added, replaced, gone)
}
