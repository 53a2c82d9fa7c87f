package program

import (
	"bytes"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
)

// A tree is what lies under a file or folder name.
type tree struct {
	files []string
	// folders has the real path of each folder that was read.
	folders map[string]bool
	// links has the symbolic links to folders that are still to be followed.
	links []string
	// limit, if positive, ends the walk once there are so many files.
	limit int
}

// walk lists a file, or the files under a folder. It follows symbolic links. It skips
// hidden and ignored names, Python's caches, and the output folders of studies.
func (p *Program) walk(name string) (*tree, error) { return p.walkUpTo(name, 0) }

func (p *Program) walkUpTo(name string, limit int) (*tree, error) {
	t := &tree{folders: map[string]bool{}, limit: limit}
	info, err := os.Stat(p.path(name))
	if err != nil {
		return t, err
	}
	if !info.IsDir() {
		t.files = []string{name}
		return t, nil
	}
	// Links are followed last, so that a file that has a path without a link is listed under that path.
	err = t.addFolder(p, name)
	for i := 0; i < len(t.links) && err == nil; i++ {
		err = t.addFolder(p, t.links[i])
	}
	return t, err
}

func (t *tree) addFolder(p *Program, name string) error {
	realPath, err := filepath.EvalSymlinks(p.path(name))
	if err != nil || t.folders[realPath] {
		return err
	}
	t.folders[realPath] = true
	entries, err := os.ReadDir(realPath)
	if err != nil {
		return err
	}
	for _, e := range entries {
		inner := filepath.Join(name, e.Name())
		if t.limit > 0 && len(t.files) >= t.limit {
			break
		}
		if strings.HasPrefix(e.Name(), ".") || e.Name() == "__pycache__" || p.ignores(inner) {
			continue
		}
		info, err := os.Stat(p.path(inner))
		switch {
		case err != nil: // a link to nothing has no content
		case !info.IsDir():
			t.files = append(t.files, inner)
		case isOutputFolder(p.path(inner)):
		case e.Type()&fs.ModeSymlink != 0:
			t.links = append(t.links, inner)
		default:
			if err := t.addFolder(p, inner); err != nil {
				return err
			}
		}
	}
	return nil
}

// isOutputFolder recognizes a study's manifest, which is the first file that a run writes.
func isOutputFolder(dir string) bool {
	f, err := os.Open(filepath.Join(dir, "manifest.json"))
	if err != nil {
		return false
	}
	defer func() { _ = f.Close() }() // only read
	start, _ := io.ReadAll(io.LimitReader(f, 256))
	return bytes.Contains(start, []byte(`"format":`)) && bytes.Contains(start, []byte(`"numerics":`))
}

// CheckOutputFolder refuses an output folder that cannot be left out of Depends,
// because Depends names that very folder or because it has tracked files.
func (p *Program) CheckOutputFolder(dir string) error {
	out, err := filepath.Abs(dir)
	if err == nil {
		out, err = filepath.EvalSymlinks(out)
	}
	if err != nil {
		return nil //nolint:nilerr // the run creates it, and writes the manifest first
	}
	content, _ := p.walkUpTo(out, 1) // the run reports a folder that it cannot read
	isEmpty := len(content.files) == 0
	for _, name := range p.Depends {
		found, _ := p.walk(name) // Resolve has reported any error
		root, _ := filepath.EvalSymlinks(p.path(name))
		if root == out || found.folders[out] && !isEmpty {
			return fmt.Errorf("the output folder %s cannot be left out of `depends: %s`, so every run would change the program; give --out a new folder", dir, name)
		}
	}
	return nil
}
