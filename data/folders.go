package data

import (
	"io/fs"
	"os"
	"path/filepath"
)

// foldersUnder returns root and every visible folder below it, each once. It follows links to
// folders, but a folder that can be reached without a link keeps that path.
func foldersUnder(root string) ([]string, error) {
	target, err := filepath.EvalSymlinks(root)
	if err != nil {
		return nil, err
	}
	w := folderWalk{root: target, seen: map[string]bool{}}
	err = w.visit(folder{root, target})
	for i := 0; i < len(w.links) && err == nil; i++ {
		err = w.visit(w.links[i])
	}
	return w.paths, err
}

// A folder has the path by which it was found, and the same path with all links resolved.
type folder struct{ path, target string }

type folderWalk struct {
	root  string          // with links resolved
	seen  map[string]bool // by target
	paths []string
	// links are the linked folders found so far. They are visited last.
	links []folder
}

func (w *folderWalk) visit(f folder) error {
	if w.seen[f.target] {
		return nil
	}
	w.seen[f.target] = true
	w.paths = append(w.paths, f.path)
	entries, err := visibleEntries(f.path)
	if err != nil {
		return err
	}
	for _, entry := range entries {
		child := folder{filepath.Join(f.path, entry.Name()), filepath.Join(f.target, entry.Name())}
		if entry.IsDir() {
			if err := w.visit(child); err != nil {
				return err
			}
		} else if entry.Type()&fs.ModeSymlink != 0 {
			w.addLink(child.path, f.target)
		}
	}
	return nil
}

// addLink notes a link in the folder parent if it leads to a folder. A link to a folder that contains
// the link or the root is a loop. Following it would add everything that lies next to the root.
func (w *folderWalk) addLink(path, parent string) {
	target, err := filepath.EvalSymlinks(path)
	if err != nil {
		return
	}
	if info, err := os.Stat(target); err == nil && info.IsDir() && !contains(target, parent) && !contains(target, w.root) {
		w.links = append(w.links, folder{path, target})
	}
}

// contains reports whether path is dir or lies below it.
func contains(dir, path string) bool {
	relative, err := filepath.Rel(dir, path)
	return err == nil && filepath.IsLocal(relative)
}
