package journal

import (
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"time"

	"audiorecon/internal/atomicfile"
)

// syncInterval avoids an fsync for every record, which is slow on a shared file system.
// Only a crash of the machine can lose the records since the last fsync; a killed process loses none.
const syncInterval = time.Second

// Writer appends records to a file of its own. It is safe for concurrent use.
type Writer struct {
	dir    string
	create func(dir string) (file, error)

	mu     sync.Mutex
	file   file
	synced time.Time
	closed bool
}

type file interface {
	io.WriteCloser
	Sync() error
}

// NewWriter returns a writer into the journal of the output folder dir. It
// creates nothing before the first record.
func NewWriter(dir string) *Writer {
	return &Writer{dir: filepath.Join(dir, folder), create: createFile}
}

// createFile names files by time, so that later failures are read later, and at
// random, so that no two hosts collide.
func createFile(dir string) (file, error) {
	if err := os.MkdirAll(dir, 0o777); err != nil {
		return nil, err
	}
	name := time.Now().UTC().Format("20060102T150405.000000Z-") + strings.ToLower(rand.Text()[:16]) + ".log"
	f, err := os.OpenFile(filepath.Join(dir, name), os.O_WRONLY|os.O_CREATE|os.O_EXCL|os.O_APPEND, 0o666)
	if err != nil {
		return nil, err
	}
	atomicfile.SyncFolder(dir)
	return f, nil
}

// Append stores r. A failure harms neither earlier records nor later ones.
func (w *Writer) Append(r Record) error {
	line, err := r.line()
	if err == nil {
		err = w.write(line)
	}
	if err != nil {
		return fmt.Errorf("storing a result in %s: %w; earlier results are kept", w.dir, err)
	}
	return nil
}

func (w *Writer) write(line []byte) error {
	w.mu.Lock()
	defer w.mu.Unlock()
	if w.closed {
		return fmt.Errorf("the journal: %w", os.ErrClosed)
	}
	if w.file == nil {
		f, err := w.create(w.dir)
		if err != nil {
			return err
		}
		w.file = f
	}
	n, err := w.file.Write(line)
	if err == nil && time.Since(w.synced) >= syncInterval {
		err = w.file.Sync()
		w.synced = time.Now()
	}
	if err != nil && n > 0 {
		// The incomplete record stays the last of its file, where readers expect one.
		_ = w.closeFile() // the first error is the one to report
	}
	return err
}

// Close flushes the records to disk.
func (w *Writer) Close() error {
	w.mu.Lock()
	defer w.mu.Unlock()
	w.closed = true
	if w.file == nil {
		return nil
	}
	if err := w.closeFile(); err != nil {
		return fmt.Errorf("storing results in %s: %w", w.dir, err)
	}
	return nil
}

func (w *Writer) closeFile() error {
	f := w.file
	w.file = nil
	return errors.Join(f.Sync(), f.Close())
}
