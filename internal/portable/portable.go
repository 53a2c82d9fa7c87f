// Package portable rewrites paths for files that are handed to other people, such as
// reviewers. The result has no absolute path and no user name.
package portable

import (
	"os"
	"os/user"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"sync"
)

// A Base is the absolute path of the folder that paths are made relative to. The empty Base rewrites nothing.
type Base string

// BaseAt returns the Base of a folder.
func BaseAt(dir string) Base {
	absolute, err := filepath.Abs(dir)
	if err != nil {
		return ""
	}
	return Base(absolute)
}

// account is the user's home folder and name. Either is empty if it is not known.
var account = sync.OnceValues(func() (home, name string) {
	home, _ = os.UserHomeDir()
	if current, err := user.Current(); err == nil {
		name = current.Username[strings.LastIndex(current.Username, `\`)+1:] // without a Windows domain
	}
	return home, name
})

// Path returns an absolute path as one from the Base, with forward slashes. A path
// that leads from elsewhere into the home folder starts with ~. Other paths stay as they are.
func (b Base) Path(path string) string {
	if b == "" || !filepath.IsAbs(path) {
		return path
	}
	home, name := account()
	start := string(b)
	prefix := ""
	if isWithin(path, home) && !isWithin(start, home) && !isWithin(path, start) {
		start = home
		prefix = "~/"
	}
	relative, err := filepath.Rel(start, path)
	if err != nil { // another drive
		relative = strings.TrimLeft(path[len(filepath.VolumeName(path)):], `\/`)
	}
	return prefix + hideUser(filepath.ToSlash(relative), filepath.ToSlash(path), name)
}

// FolderName is the last element of a folder's absolute path, or ~ for the home folder.
func FolderName(dir string) string {
	if home, _ := account(); dir == home {
		return "~"
	}
	return strings.ToValidUTF8(filepath.Base(dir), "\uFFFD")
}

func isWithin(path, folder string) bool {
	relative, err := filepath.Rel(folder, path)
	return err == nil && filepath.IsLocal(relative)
}

// hideUser replaces the user's name in a folder such as /scratch/NAME. Deeper folders keep
// their names, because a data set may have one that happens to be called like the user.
func hideUser(relative, absolute, name string) string {
	const maxDepth = 3
	parts := strings.Split(relative, "/")
	whole := strings.Split(strings.Trim(absolute, "/"), "/")
	depth := slices.Index(whole[:min(len(whole), maxDepth)], name)
	if position := len(parts) - len(whole) + depth; depth >= 0 && position >= 0 && parts[0] == ".." && parts[position] == name {
		parts[position] = "USER"
	}
	return strings.Join(parts, "/")
}

// pathInText matches a word that looks like an absolute path, and the character before it.
var pathInText = regexp.MustCompile(`(^|[\s"'=:,\[({])((?:[A-Za-z]:[\\/]|/)[^\s"',\])}/\\]+[\\/][^\s"',\])}]*)`)

// Text rewrites every absolute path in a config, a command or a message.
func (b Base) Text(text string) string {
	if b == "" {
		return text
	}
	// The Base may have spaces, which would end a word.
	if strings.Contains(string(b), " ") {
		text = strings.ReplaceAll(text, string(b)+string(filepath.Separator), "")
	}
	return pathInText.ReplaceAllStringFunc(text, func(match string) string {
		parts := pathInText.FindStringSubmatch(match)
		if !startsInExistingFolder(parts[2]) {
			return match
		}
		return parts[1] + b.Path(parts[2])
	})
}

// Texts applies Text to a list.
func (b Base) Texts(texts []string) []string {
	texts = slices.Clone(texts)
	for i, text := range texts {
		texts[i] = b.Text(text)
	}
	return texts
}

// startsInExistingFolder tells a path from other text with slashes, such as a unit.
func startsInExistingFolder(path string) bool {
	volume := filepath.VolumeName(path)
	top, _, _ := strings.Cut(filepath.ToSlash(path[len(volume)+1:]), "/")
	_, err := os.Stat(volume + string(filepath.Separator) + top)
	return err == nil && filepath.IsAbs(path)
}
