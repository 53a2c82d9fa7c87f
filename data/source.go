package data

import (
	"cmp"
	"errors"
	"fmt"
	"path/filepath"
	"strings"
)

// Source is a signal that has been found but not read.
type Source struct {
	Name string `json:"name"` // distinct within a study
	Spec string `json:"spec"` // SET:NAME, such as sqam:a08_violin or builtin:pluck, or an absolute path
}

const (
	sqamPrefix    = "sqam:"
	builtinPrefix = "builtin:"
)

// IsFile reports whether s is an audio file, which an Excerpt cuts. Those of sqam-full, voicebank and dpai are.
func (s Source) IsFile() bool {
	return !strings.HasPrefix(s.Spec, sqamPrefix) && !strings.HasPrefix(s.Spec, builtinPrefix)
}

// IsFetched reports whether s comes from files that [FetchFor] downloads.
func (s Source) IsFetched() bool {
	set, _ := findSet(s.Spec)
	return set != nil || strings.HasPrefix(s.Spec, sqamPrefix)
}

// Resolve expands a config's signals: the sets sqam, sqam-full, voicebank, dpai and builtin,
// one signal of a set as in sqam:NAME, and files, folders and globs relative to base.
// It keeps their order, drops repeats and gives each source a distinct name.
func Resolve(specs []string, base string) ([]Source, error) {
	if len(specs) == 0 {
		return nil, errors.New("no signals are listed; try builtin, sqam or a folder of audio files")
	}
	var sources []Source
	seen := map[string]bool{}
	for _, spec := range specs {
		found, err := resolve(spec, base)
		if err != nil {
			return nil, err
		}
		for _, s := range found {
			if id := s.identity(); !seen[id] {
				seen[id] = true
				sources = append(sources, s)
			}
		}
	}
	nameSources(sources)
	return sources, nil
}

func resolve(spec, base string) ([]Source, error) {
	var sources []Source
	set, _ := findSet(spec)
	// Older configs may mean a folder of the user's by the name of a newer set, or by survey.
	isOwnFolder := set != sqamFull && exists(filepath.Join(base, spec))
	switch {
	case spec == "survey" && !isOwnFolder:
		return sqamFull.resolve(sqamFull.name)
	case set != nil && !isOwnFolder:
		return set.resolve(spec)
	case spec+":" == sqamPrefix:
		for _, name := range sqamNames {
			sources = append(sources, Source{name, spec + ":" + name})
		}
	case spec == "builtin":
		for _, in := range instruments {
			sources = append(sources, Source{builtinPrefix + in.name, builtinPrefix + in.name})
		}
	case strings.HasPrefix(spec, sqamPrefix):
		i, err := sqamIndex(spec[len(sqamPrefix):])
		return []Source{{sqamNames[i], sqamPrefix + sqamNames[i]}}, err
	case strings.HasPrefix(spec, builtinPrefix):
		in, err := findInstrument(spec[len(builtinPrefix):])
		return []Source{{builtinPrefix + in.name, builtinPrefix + in.name}}, err
	default:
		paths, err := findFiles(spec, base)
		if err != nil {
			return nil, err
		}
		for _, path := range paths {
			sources = append(sources, Source{Spec: path})
		}
	}
	return sources, nil
}

func findInstrument(name string) (instrument, error) {
	var names []string
	for _, in := range instruments {
		if strings.EqualFold(in.name, name) {
			return in, nil
		}
		names = append(names, in.name)
	}
	return instrument{}, fmt.Errorf("there is no built-in signal %q; there are %s", name, strings.Join(names, ", "))
}

// identity is the same for a file and for links to it.
func (s Source) identity() string {
	if s.IsFile() {
		if target, err := filepath.EvalSymlinks(s.Spec); err == nil {
			return target
		}
	}
	return s.Spec
}

// Load reads or synthesizes the signal. The authors' files are looked for in
// dataDir; e applies to audio files only.
func (s Source) Load(dataDir string, e Excerpt) (sig Signal, warnings []string, err error) {
	set, recording := findSet(s.Spec)
	switch {
	case strings.HasPrefix(s.Spec, sqamPrefix):
		sig, err = loadSQAM(dataDir, s.Spec[len(sqamPrefix):])
	case set != nil:
		sig, warnings, err = set.load(dataDir, recording, e)
	case strings.HasPrefix(s.Spec, builtinPrefix):
		var in instrument
		if in, err = findInstrument(s.Spec[len(builtinPrefix):]); err == nil {
			sig = Signal{Name: builtinPrefix + in.name, Rate: builtinRate, Samples: in.synthesize()}
		}
	default:
		sig, warnings, err = e.load(s.Spec)
	}
	sig.Name = cmp.Or(s.Name, sig.Name)
	return sig, warnings, err
}
