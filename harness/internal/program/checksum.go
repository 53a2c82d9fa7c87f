package program

import (
	"crypto/sha256"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"sync"
)

// A fileVersion is the key under which a large file's checksum is cached, so that a
// model's weights are not read again for every batch.
type fileVersion struct {
	path       string
	size, time int64
}

const largeFile = 1 << 20

var checksumCache sync.Map

func checksum(path string, info fs.FileInfo) (string, error) {
	key := fileVersion{path, info.Size(), info.ModTime().UnixNano()}
	if sum, ok := checksumCache.Load(key); ok && key.size > largeFile {
		return sum.(string), nil
	}
	sum, err := readChecksum(path)
	if err == nil {
		checksumCache.Store(key, sum)
	}
	return sum, err
}

func readChecksum(path string) (string, error) {
	f, err := os.Open(path)
	if err != nil {
		return "", err
	}
	hash := sha256.New()
	_, err = io.Copy(hash, f)
	if err := errors.Join(err, f.Close()); err != nil {
		return "", err
	}
	return fmt.Sprintf("%x", hash.Sum(nil)), nil
}
