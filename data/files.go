package data

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"audiorecon/data/internal/codec"
)

// audioExtensions includes formats that need ffmpeg, so that without it such a file
// is refused with an error instead of being left out of a study.
var audioExtensions = strings.Fields(`.wav .wave .bwf .rf64 .flac .aif .aiff .aifc
	.mp3 .ogg .oga .opus .m4a .aac .wma .caf .w64 .au .wv .ape`)

// findFiles returns the absolute paths that a file, a folder or a glob stands for.
func findFiles(spec, base string) ([]string, error) {
	if strings.TrimSpace(spec) == "" {
		return nil, errors.New("a signal's name is empty")
	}
	root, rest, err := splitRoot(spec, base)
	if err != nil {
		return nil, err
	}
	path := filepath.Join(root, rest)
	info, err := os.Stat(path)
	switch {
	case err == nil && !info.IsDir():
		return []string{path}, nil
	case err == nil:
		files, err := audioIn(path)
		if err == nil && len(files) == 0 {
			err = fmt.Errorf("folder %s holds no audio files; to search its subfolders too, write %s", path, filepath.Join(spec, "**"))
		}
		return files, err
	case strings.ContainsAny(spec, "*?["):
		files, err := glob(root, strings.Split(filepath.Clean(rest), string(filepath.Separator)))
		if err != nil {
			return nil, fmt.Errorf("signals %q: %w", spec, err)
		}
		if len(files) == 0 {
			return nil, fmt.Errorf("no audio file matches %s", path)
		}
		slices.Sort(files)
		return files, nil
	case errors.Is(err, fs.ErrNotExist):
		return nil, fmt.Errorf("signal %q is not sqam or builtin, and there is no file or folder %s", spec, path)
	}
	return nil, err
}

// splitRoot separates the absolute folder that spec starts from, whose name is
// never a pattern, from the rest.
func splitRoot(spec, base string) (root, rest string, err error) {
	switch {
	case filepath.IsAbs(spec):
		volume := filepath.VolumeName(spec)
		return volume + string(filepath.Separator), spec[len(volume):], nil
	case strings.HasPrefix(filepath.ToSlash(spec), "~/"): // no shell expands it in a config
		root, err = os.UserHomeDir()
		return root, spec[2:], err
	}
	root, err = filepath.Abs(base)
	return root, spec, err
}

// glob returns the audio files at path followed by patterns, of which ** stands
// for any number of folders. A matching folder gives the files in it.
func glob(path string, patterns []string) ([]string, error) {
	if info, err := os.Stat(path); err != nil || !info.IsDir() {
		if len(patterns) == 0 && isAudio(path) {
			return []string{path}, nil
		}
		return nil, nil //nolint:nilerr // what leads nowhere matches nothing
	}
	if len(patterns) == 0 {
		return audioIn(path)
	}
	pattern := patterns[0]
	rest := patterns[1:]
	if _, err := os.Lstat(filepath.Join(path, pattern)); err == nil {
		return glob(filepath.Join(path, pattern), rest)
	}
	matches, err := expand(path, pattern)
	if err != nil {
		return nil, err
	}
	var files []string
	for _, next := range matches {
		found, err := glob(next, rest)
		if err != nil {
			return nil, err
		}
		files = append(files, found...)
	}
	return files, nil
}

// expand returns the paths that one pattern matches in a folder.
func expand(dir, pattern string) (paths []string, err error) {
	if pattern == "**" {
		return foldersUnder(dir)
	}
	entries, err := visibleEntries(dir)
	if err != nil {
		return nil, err
	}
	for _, entry := range entries {
		matched, err := match(pattern, entry)
		if err != nil {
			return nil, err
		}
		if matched {
			paths = append(paths, filepath.Join(dir, entry.Name()))
		}
	}
	return paths, nil
}

// match ignores the case of extensions, so that *.wav finds a recorder's TAKE.WAV.
func match(pattern string, entry fs.DirEntry) (bool, error) {
	if ok, err := filepath.Match(pattern, entry.Name()); ok || err != nil {
		return ok, err
	}
	lower := func(name string) string {
		extension := filepath.Ext(name)
		return strings.TrimSuffix(name, extension) + strings.ToLower(extension)
	}
	return filepath.Match(lower(pattern), lower(entry.Name()))
}

// visibleEntries leaves out hidden files, among them macOS's ._take.wav.
func visibleEntries(dir string) ([]fs.DirEntry, error) {
	entries, err := os.ReadDir(dir)
	return slices.DeleteFunc(entries, func(e fs.DirEntry) bool { return strings.HasPrefix(e.Name(), ".") }), err
}

func audioIn(dir string) ([]string, error) {
	entries, err := visibleEntries(dir)
	var files []string
	for _, entry := range entries {
		if path := filepath.Join(dir, entry.Name()); isAudio(path) {
			files = append(files, path)
		}
	}
	return files, err
}

// isAudio decides by the extension or the content. A broken link with an audio extension counts as
// audio, so that loading it reports the error.
func isAudio(path string) bool {
	if info, err := os.Stat(path); err == nil && !info.Mode().IsRegular() {
		return false
	}
	if slices.Contains(audioExtensions, strings.ToLower(filepath.Ext(path))) {
		return true
	}
	f, err := os.Open(path)
	if err != nil {
		return false
	}
	head := make([]byte, 12)
	_, err = io.ReadFull(f, head)
	return errors.Join(err, f.Close()) == nil && codec.Recognizes(head)
}
