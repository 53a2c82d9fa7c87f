package data

import (
	"cmp"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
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
	nameFiles(sources)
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

// nameFiles gives every file the first of its candidate names that no other source has.
// Names that differ only in case count as equal, because some file systems confuse them.
// If the whole paths differ only in case, no candidate helps, and the later files are numbered.
func nameFiles(sources []Source) {
	candidates := make([][]string, len(sources))
	for i, s := range sources {
		candidates[i] = []string{s.Name}
		if s.Name == "" {
			candidates[i] = candidateNames(s.Spec)
		} else if s.IsFile() {
			candidates[i] = append(candidates[i], s.Spec)
		}
	}
	for changed := true; changed; {
		changed = lengthenAmbiguous(candidates)
	}
	reserved := map[string]bool{}
	for _, names := range candidates {
		reserved[strings.ToLower(names[0])] = true
	}
	given := map[string]bool{}
	for i, names := range candidates {
		name := names[0]
		if given[strings.ToLower(name)] {
			for n := 2; reserved[strings.ToLower(name)]; n++ {
				name = fmt.Sprintf("%s (%d)", names[0], n)
			}
		}
		reserved[strings.ToLower(name)] = true
		given[strings.ToLower(name)] = true
		sources[i].Name = name
	}
}

// lengthenAmbiguous drops the first candidate of each source that shares it with a
// source whose last candidate differs. It reports whether it dropped any.
func lengthenAmbiguous(candidates [][]string) (changed bool) {
	longest := map[string]string{} // by first candidate
	ambiguous := map[string]bool{}
	for _, names := range candidates {
		first, last := strings.ToLower(names[0]), strings.ToLower(names[len(names)-1])
		if other, ok := longest[first]; ok && other != last {
			ambiguous[first] = true
		}
		longest[first] = last
	}
	for i, names := range candidates {
		if ambiguous[strings.ToLower(names[0])] && len(names) > 1 {
			candidates[i] = names[1:]
			changed = true
		}
	}
	return changed
}

// candidateNames returns take, take.wav, day1/take.wav and so on up the path.
func candidateNames(path string) []string {
	parts := strings.Split(strings.Trim(filepath.ToSlash(strings.ToValidUTF8(path, "\uFFFD")), "/"), "/")
	file := parts[len(parts)-1]
	names := []string{cmp.Or(strings.TrimSuffix(file, filepath.Ext(file)), file)}
	for i := range slices.Backward(parts) {
		names = append(names, strings.Join(parts[i:], "/"))
	}
	return names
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
