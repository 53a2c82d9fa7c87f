package data

import (
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"audiorecon/internal/mat"
)

// ErrNotFetched is wrapped by errors about a missing file of the authors.
var ErrNotFetched = errors.New("the authors' files have not been fetched")

// sqamNames lists the paper's excerpts in its order.
var sqamNames = []string{
	"a08_violin", "a16_clarinet", "a18_bassoon", "a25_harp", "a35_glockenspiel", "a41_celesta",
	"a42_accordion", "a58_guitar_sarasate", "a60_piano_schubert", "a66_wind_ensemble_stravinsky",
}

// maxAuthorsFile is ten times the size of the authors' largest file.
const maxAuthorsFile = 4 << 20

// Dir returns the folder of the authors' files: flag if it is set, then
// $AUDIORECON_DATA, then a folder in the user's cache.
func Dir(flag string) (string, error) {
	for _, dir := range []string{flag, os.Getenv("AUDIORECON_DATA")} {
		if dir != "" {
			return filepath.Abs(dir)
		}
	}
	cache, err := os.UserCacheDir()
	if err != nil {
		return "", fmt.Errorf("no folder for the authors' files (%w); pass --data or set AUDIORECON_DATA", err)
	}
	return filepath.Join(cache, "audiorecon"), nil
}

// track returns the part of an excerpt's name that the authors' files use: a08.
func track(name string) string {
	number, _, _ := strings.Cut(name, "_")
	return number
}

// sqamIndex returns the place in sqamNames of a full or a short name.
func sqamIndex(name string) (int, error) {
	i := slices.IndexFunc(sqamNames, func(full string) bool {
		return strings.EqualFold(name, full) || strings.EqualFold(name, track(full))
	})
	if i < 0 {
		return 0, fmt.Errorf("the paper has no signal %q; its signals are %s", name, strings.Join(sqamNames, ", "))
	}
	return i, nil
}

func loadSQAM(dir, name string) (Signal, error) {
	i, err := sqamIndex(name)
	if err != nil {
		return Signal{}, err
	}
	arrays, err := readMAT(dir, "experiments/experimentg_"+track(sqamNames[i])+".mat")
	if err != nil {
		return Signal{}, err
	}
	return Signal{Name: sqamNames[i], Rate: int(arrays["fs"].Values[0]), Samples: arrays["s"].Values, Paper: i + 1}, nil
}

// readMAT parses one of the authors' files. Its checksum guarantees the
// variables and their shapes.
func readMAT(dir, name string) (map[string]mat.Array, error) {
	b, err := readPinned(dir, name, checksums[name])
	if err != nil {
		return nil, err
	}
	arrays, err := mat.Parse(b, 8<<20) // the authors' need 0.5 MB
	if err != nil {
		return nil, fmt.Errorf("%s: %w", filepath.Join(dir, name), err)
	}
	return arrays, nil
}

func readPinned(dir, name, checksum string) ([]byte, error) {
	path := filepath.Join(dir, name)
	f, err := os.Open(path)
	if errors.Is(err, fs.ErrNotExist) {
		return nil, fmt.Errorf("%w: %s is missing; run `audiorecon fetch`, or name their folder with --data", ErrNotFetched, path)
	}
	if err != nil {
		return nil, err
	}
	b, err := io.ReadAll(io.LimitReader(f, maxAuthorsFile))
	if err = errors.Join(err, f.Close()); err != nil {
		return nil, err
	}
	if sha256Hex(b) != checksum {
		return nil, fmt.Errorf("%s has the wrong checksum; run `audiorecon fetch` to replace it", path)
	}
	return b, nil
}

func sha256Hex(b []byte) string {
	sum := sha256.Sum256(b)
	return hex.EncodeToString(sum[:])
}
