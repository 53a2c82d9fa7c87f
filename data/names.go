package data

import (
	"cmp"
	"fmt"
	"path"
	"path/filepath"
	"strings"
)

// nameSources gives every source a distinct name. Names that differ only in case count
// as equal, because some file systems confuse them.
func nameSources(sources []Source) {
	var files, named []*Source
	for i := range sources {
		if sources[i].Name == "" {
			files = append(files, &sources[i])
		} else {
			named = append(named, &sources[i])
		}
	}
	taken := qualifyAmbiguous(named)
	for i, name := range fileNames(files, taken) {
		files[i].Name = name
	}
	numberRepeats(sources)
}

// qualifyAmbiguous renames the recordings of a set whose names another set has too, as
// sqam-full:a08_violin beside a08_violin of sqam. It returns all the names in lower case.
func qualifyAmbiguous(named []*Source) (taken map[string]bool) {
	count := map[string]int{}
	for _, s := range named {
		count[s.Name]++
	}
	taken = map[string]bool{}
	for _, s := range named {
		if count[s.Name] > 1 && s.IsFile() {
			s.Name = s.Spec
		}
		taken[strings.ToLower(s.Name)] = true
	}
	return taken
}

// fileNames names all the files in the first form that tells them apart: take, day1/take or day1/take.wav.
// A path starts below the deepest folder that holds them all.
func fileNames(files []*Source, taken map[string]bool) []string {
	paths := pathsFromCommonFolder(files)
	withoutExtension := make([]string, len(paths))
	withoutFolder := make([]string, len(paths))
	for i, p := range paths {
		folder, file := path.Split(p)
		withoutFolder[i] = cmp.Or(strings.TrimSuffix(file, path.Ext(file)), file)
		withoutExtension[i] = folder + withoutFolder[i]
	}
	for _, names := range [][]string{withoutFolder, withoutExtension} {
		if tellApart(names, paths, taken) {
			return names
		}
	}
	return paths
}

func pathsFromCommonFolder(files []*Source) []string {
	paths := make([]string, len(files))
	common := ""
	for i, s := range files {
		paths[i] = filepath.ToSlash(strings.ToValidUTF8(s.Spec, "\uFFFD"))
		if i == 0 {
			common, _ = path.Split(paths[i])
		}
		for !strings.HasPrefix(paths[i], common) {
			common, _ = path.Split(strings.TrimSuffix(common, "/"))
		}
	}
	for i := range paths {
		paths[i] = strings.TrimPrefix(paths[i], common)
	}
	return paths
}

// tellApart reports whether names are free, and as distinct as the paths that they stand for.
func tellApart(names, paths []string, taken map[string]bool) bool {
	pathOf := map[string]string{}
	for i := range names {
		name := strings.ToLower(names[i])
		other, isRepeated := pathOf[name]
		if taken[name] || isRepeated && !strings.EqualFold(other, paths[i]) {
			return false
		}
		pathOf[name] = paths[i]
	}
	return true
}

// numberRepeats adds a number to each repeated name. Only paths that differ in case alone still need one.
func numberRepeats(sources []Source) {
	reserved := map[string]bool{}
	for _, s := range sources {
		reserved[strings.ToLower(s.Name)] = true
	}
	given := map[string]bool{}
	for i, s := range sources {
		name := s.Name
		if given[strings.ToLower(name)] {
			for n := 2; reserved[strings.ToLower(name)]; n++ {
				name = fmt.Sprintf("%s (%d)", s.Name, n)
			}
		}
		reserved[strings.ToLower(name)] = true
		given[strings.ToLower(name)] = true
		sources[i].Name = name
	}
}
