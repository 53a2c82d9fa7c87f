// Package atomicfile replaces files whole, so that no reader sees half of one.
package atomicfile

import (
	"crypto/rand"
	"errors"
	"fmt"
	"os"
	"path/filepath"
)

// Write replaces path with data, creating its folder if needed.
func Write(path string, data []byte) error {
	return Create(path, func(f *os.File) error {
		_, err := f.Write(data)
		return err
	})
}

// Create replaces path with what fill writes. If fill fails, path is untouched.
// A file keeps its permissions, and a symbolic link its target.
func Create(path string, fill func(*os.File) error) error {
	target, err := resolveLinks(path)
	if err == nil {
		err = create(target, fill)
	}
	if err != nil {
		return fmt.Errorf("writing %s: %w", path, err)
	}
	return nil
}

// resolveLinks returns the target of a chain of symbolic links. The target need not exist.
func resolveLinks(path string) (string, error) {
	const longestChain = 40
	for range longestChain {
		next, err := os.Readlink(path)
		if err != nil {
			return path, nil //nolint:nilerr // it is not a link
		}
		if !filepath.IsAbs(next) {
			// A ".." in the link is relative to the real location of its folder.
			dir, err := filepath.EvalSymlinks(filepath.Dir(path))
			if err != nil {
				return "", err
			}
			next = filepath.Join(dir, next)
		}
		path = next
	}
	return "", errors.New("its symbolic links form a loop")
}

func create(path string, fill func(*os.File) error) error {
	dir := filepath.Dir(path)
	if err := os.MkdirAll(dir, 0o777); err != nil {
		return err
	}
	// Not os.CreateTemp: its mode would hide results from the user's group.
	mode := os.FileMode(0o666)
	old, err := os.Stat(path)
	exists := err == nil
	if exists {
		if !old.Mode().IsRegular() {
			return errors.New("it is not an ordinary file")
		}
		mode = old.Mode().Perm()
	}
	temporary := filepath.Join(dir, ".audiorecon-"+rand.Text()+".tmp")
	f, err := os.OpenFile(temporary, os.O_RDWR|os.O_CREATE|os.O_EXCL, mode)
	if err != nil {
		return err
	}
	if exists {
		_ = f.Chmod(mode) // restores what the umask removed; not every file system has modes
	}
	err = fill(f)
	if err == nil {
		err = f.Sync()
	}
	err = errors.Join(err, f.Close())
	if err == nil {
		err = os.Rename(temporary, path)
	}
	if err != nil {
		_ = os.Remove(temporary) // the first error is the one to report
		return err
	}
	SyncFolder(dir)
	return nil
}

// SyncFolder makes a new name in dir survive a loss of power, where the system can.
func SyncFolder(dir string) {
	if d, err := os.Open(dir); err == nil {
		_ = d.Sync()  // not every system can sync a folder
		_ = d.Close() // nothing was written
	}
}
