package program

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"

	"audiorecon/internal/mat"
)

// A matFile is a MAT file that a user's script wrote. Its errors name the file, and say how to mend it.
type matFile struct {
	name    string
	content []byte
}

var errNoVariable = errors.New("has no variable")

func openMAT(path string) (matFile, error) {
	f := matFile{name: filepath.Base(path)}
	info, err := os.Stat(path)
	if err == nil && info.Size() > maxMATBytes {
		return f, fmt.Errorf("%s is over the limit of %d MiB", f.name, maxMATBytes>>20)
	}
	f.content, err = os.ReadFile(path)
	return f, err
}

// has reports whether there is a variable of that name, of any class.
func (f matFile) has(variable string) bool {
	_, err := mat.Find(f.content, variable, maxMATBytes)
	return err == nil || errors.Is(err, mat.ErrNotReal)
}

// vector returns a row or a column of real numbers.
func (f matFile) vector(variable string) (mat.Array, error) {
	x, err := mat.Find(f.content, variable, maxMATBytes)
	switch {
	case errors.Is(err, mat.ErrFormat):
		return x, fmt.Errorf("%s is %w; in MATLAB or Octave, save it with -v7", f.name, err)
	case errors.Is(err, mat.ErrAbsent):
		return x, fmt.Errorf("%s %w %s", f.name, errNoVariable, variable)
	case errors.Is(err, mat.ErrNotReal):
		return x, fmt.Errorf("%s in %s is not a real, full array; if it is complex, take its real part", variable, f.name)
	case err != nil:
		return x, fmt.Errorf("%s: %w", f.name, err)
	case len(x.Values) > 0 && !slices.Contains(x.Dims, len(x.Values)):
		return x, fmt.Errorf("%s in %s has the size %v, and must be a row or a column", variable, f.name, x.Dims)
	}
	return x, nil
}

// samples is vector for audio.
func (f matFile) samples(variable string) (mat.Array, error) {
	x, err := f.vector(variable)
	if err == nil && !x.Floating {
		return x, fmt.Errorf("%s in %s holds integers, whose scale is unknown; save it as double or single", variable, f.name)
	}
	return x, err
}
