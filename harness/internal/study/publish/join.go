package publish

import (
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"audiorecon/harness/internal/study"
	"audiorecon/internal/english"
	"audiorecon/internal/results"
)

// Join returns the results of some folders as one table with the column study,
// to be written to out. One folder keeps its config's figures.
func Join(folders []Folder, out string) (*Publication, error) {
	if study.Exists(out) {
		return nil, fmt.Errorf("%s holds a study, whose results.csv and figures would be replaced; choose another --out", out)
	}
	names, err := studyNames(folders)
	if err != nil {
		return nil, err
	}
	p := &Publication{folders: folders, names: names}
	if len(folders) == 1 {
		p.Request = folders[0].Config.Request()
	}
	signalNames, warnings := joinedSignalNames(folders, names)
	p.warnings = warnings
	tables := make([]*results.Table, len(folders))
	for n, f := range folders {
		t, warnings, err := f.Table()
		if err != nil {
			return nil, err
		}
		p.warnings = append(p.warnings, warnings...)
		tables[n] = t
		t.Name = names[n]
		for i := range t.Rows {
			t.Rows[i].Signal = signalNames[n][t.Rows[i].Signal]
		}
		if err := moveAudioPaths(t, f.Dir, out); err != nil {
			return nil, err
		}
	}
	p.Table = results.Join(strings.Join(names, ", "), tables)
	return p, nil
}

// studyNames returns the names of the folders, with as many parent folders as are needed to tell them apart.
func studyNames(folders []Folder) ([]string, error) {
	paths := make([][]string, len(folders))
	for n, f := range folders {
		path, err := filepath.Abs(f.Dir)
		if err != nil {
			return nil, err
		}
		paths[n] = strings.Split(filepath.ToSlash(path), "/")
		if slices.ContainsFunc(paths[:n], func(earlier []string) bool { return slices.Equal(earlier, paths[n]) }) {
			return nil, fmt.Errorf("%s is given twice", f.Dir)
		}
	}
	for depth := 1; ; depth++ {
		var names []string
		for _, parts := range paths {
			names = append(names, strings.Join(parts[max(0, len(parts)-depth):], "/"))
		}
		if len(slices.Compact(slices.Sorted(slices.Values(names)))) == len(names) {
			return names, nil
		}
	}
}

// joinedSignalNames returns each folder's new name for each of its signals. Signals are paired
// and counted by name, so the same audio must have one name, and different audio different names.
func joinedSignalNames(folders []Folder, studies []string) (names []map[string]string, warnings []string) {
	ambiguous := ambiguousSignals(folders)
	if len(ambiguous) > 0 {
		warnings = append(warnings, fmt.Sprintf("the studies have different audio under the name of %s, the first being %s; each gets its study's name too, and they are not paired",
			english.Count(len(ambiguous), "signal"), ambiguous[0]))
	}
	var renamed []string
	firstNames := map[string]string{} // by checksum
	for n, f := range folders {
		names = append(names, map[string]string{})
		uses := map[string]int{}
		for _, s := range f.Signals {
			uses[s.Checksum]++
		}
		for _, s := range f.Signals {
			name := s.Name
			if slices.Contains(ambiguous, name) {
				name += " (" + studies[n] + ")"
			}
			// A study has the same audio twice only with different gaps, and then the names must stay apart.
			first, seen := firstNames[s.Checksum]
			if !seen {
				firstNames[s.Checksum] = name
			} else if first != name && uses[s.Checksum] == 1 {
				renamed = append(renamed, fmt.Sprintf("%s of %s is shown as %s", s.Name, studies[n], first))
				name = first
			}
			names[n][s.Name] = name
		}
	}
	if len(renamed) > 0 {
		warnings = append(warnings, "the studies have identical audio under different names, and it counts as one signal: "+english.FirstOf(renamed, 5))
	}
	return names, warnings
}

// ambiguousSignals lists the names that stand for different audio in different folders.
func ambiguousSignals(folders []Folder) (names []string) {
	checksums := map[string]string{}
	for _, f := range folders {
		for _, s := range f.Signals {
			if earlier, ok := checksums[s.Name]; ok && earlier != s.Checksum && !slices.Contains(names, s.Name) {
				names = append(names, s.Name)
			}
			checksums[s.Name] = s.Checksum
		}
	}
	return names
}

// moveAudioPaths makes the paths of kept audio, which are relative to dir, relative to out.
func moveAudioPaths(t *results.Table, dir, out string) error {
	dir, errDir := filepath.Abs(dir)
	out, errOut := filepath.Abs(out)
	if relative, err := filepath.Rel(out, dir); err == nil { // there is none to another drive
		dir = relative
	}
	for j, c := range t.Measures {
		if !c.Path {
			continue
		}
		for i := range t.Rows {
			if cell := &t.Rows[i].Measures[j]; cell.Set {
				cell.Word = filepath.ToSlash(filepath.Join(dir, cell.Word))
			}
		}
	}
	return errors.Join(errDir, errOut)
}
