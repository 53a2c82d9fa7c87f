package journal

import (
	"bufio"
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"hash/crc32"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
)

// Contents is all that a journal holds, by key.
type Contents struct {
	Done    map[string]Record // the successes of a key, merged
	Failed  map[string]Record // the latest failure of a key without a success
	Records int               // valid lines of successes, repeats included
	// IgnoredTracedTimes counts the records whose traced time is not used, because an untraced one came before.
	IgnoredTracedTimes int
	Warnings           []string
}

// maxWarnings per file keeps a badly damaged file from filling the terminal.
const maxWarnings = 10

// Read reads the journal of the output folder dir; a missing one is empty. It
// skips damaged records with a warning. It skips an incomplete last record without
// one, because its writer may still be running.
func Read(dir string) (Contents, error) {
	c := Contents{Done: map[string]Record{}, Failed: map[string]Record{}}
	paths, err := listFiles(filepath.Join(dir, folder))
	// A file's name starts with its time, so this order does not depend on how journals were copied together.
	slices.SortStableFunc(paths, func(a, b string) int { return strings.Compare(filepath.Base(a), filepath.Base(b)) })
	buffer := make([]byte, 4*maxRecord)
	for i := 0; i < len(paths) && err == nil; i++ {
		err = c.readFile(paths[i], buffer)
	}
	if err != nil {
		return Contents{}, fmt.Errorf("reading the journal: %w", err)
	}
	return c, nil
}

// listFiles includes subfolders, because `cp -r a/journal b/journal` nests the two.
func listFiles(dir string) (paths []string, err error) {
	entries, err := os.ReadDir(dir)
	if errors.Is(err, fs.ErrNotExist) {
		return nil, nil
	}
	if err != nil {
		return nil, err
	}
	for _, entry := range entries {
		path := filepath.Join(dir, entry.Name())
		switch {
		case strings.HasPrefix(entry.Name(), "."): // a file browser's metadata, or an unfinished copy
		case entry.IsDir():
			nested, err := listFiles(path)
			if err != nil {
				return nil, err
			}
			paths = append(paths, nested...)
		default:
			paths = append(paths, path)
		}
	}
	return paths, nil
}

func (c *Contents) readFile(path string, buffer []byte) error {
	f, err := os.Open(path)
	if err != nil {
		return err
	}
	return errors.Join(c.readLines(path, f, buffer), f.Close())
}

func (c *Contents) readLines(path string, r io.Reader, buffer []byte) error {
	scanner := bufio.NewScanner(r)
	scanner.Buffer(buffer, len(buffer))
	scanner.Split(splitLines)
	line := 1
	damagedLines := 0
	damaged := false    // the current line is damaged
	incomplete := false // the text so far ends in the middle of a record
	report := func() {
		damagedLines++
		if damagedLines <= maxWarnings {
			c.Warnings = append(c.Warnings, fmt.Sprintf("%s:%d: skipped a damaged record", path, line))
		}
	}
	for scanner.Scan() {
		text, hasNewline := bytes.CutSuffix(scanner.Bytes(), []byte("\n"))
		inside, atEnd := c.addAll(text)
		// An incomplete record counts as damage if anything follows it.
		damaged = damaged || incomplete || inside || atEnd && hasNewline
		incomplete = atEnd && !hasNewline
		if hasNewline {
			if damaged {
				report()
			}
			line++
			damaged = false
		}
	}
	if damaged {
		report()
	}
	if damagedLines > maxWarnings {
		c.Warnings = append(c.Warnings, fmt.Sprintf("%s: skipped %d more damaged lines", path, damagedLines-maxWarnings))
	}
	return scanner.Err()
}

// recordStart follows a record's checksum. It cannot occur within a record, where
// there are spaces only in strings and quotes in those are escaped.
var recordStart = []byte(` {"key":`)

// splitLines yields lines with their newline. It cuts an overlong one where no
// intact record can be.
func splitLines(data []byte, atEOF bool) (int, []byte, error) {
	n := bytes.IndexByte(data, '\n') + 1
	switch {
	case n > 0:
	case atEOF && len(data) > 0:
		n = len(data)
	case len(data) >= 2*maxRecord:
		n = len(data) - maxRecord
		if last := bytes.LastIndex(data[n:], recordStart); last >= 0 {
			n += last - crcDigits
		} else {
			n = len(data) - crcDigits - len(recordStart)
		}
	default:
		return 0, nil, nil
	}
	return n, data[:n], nil
}

// addAll adds every intact record in a line, of which there are several if a
// newline was lost. inside reports damage before the start of the last record,
// and atEnd reports damage from that start onwards.
func (c *Contents) addAll(line []byte) (inside, atEnd bool) {
	for len(line) > 0 {
		end := len(line)
		if from := crcDigits + 1; from < end {
			if i := bytes.Index(line[from:], recordStart); i >= 0 {
				end = from + i - crcDigits
			}
		}
		// The piece is not cut at end, which is too early if the next checksum lost digits.
		used := c.add(line[:min(end+crcDigits, len(line))])
		inside = inside || atEnd
		atEnd = used > end || len(bytes.TrimSpace(line[used:end])) > 0
		line = line[end:]
	}
	return inside, atEnd
}

// add stores the record that text starts with and returns its length, or 0.
func (c *Contents) add(text []byte) int {
	if len(text) <= crcDigits || text[crcDigits] != ' ' {
		return 0
	}
	want, err := strconv.ParseUint(string(text[:crcDigits]), 16, 32)
	if err != nil {
		return 0
	}
	body := text[crcDigits+1:]
	var crc uint32
	for end := 0; ; { // any closing brace may be the record's last
		n := bytes.IndexByte(body[end:], '}') + 1
		if n == 0 {
			return 0
		}
		crc = crc32.Update(crc, crc32.IEEETable, body[end:end+n])
		end += n
		if crc != uint32(want) {
			continue
		}
		var r storedRecord
		if json.Unmarshal(body[:end], &r) == nil && r.Key != "" {
			r.discardOutdated()
			c.store(r.Record)
			return crcDigits + 1 + end
		}
	}
}

func (c *Contents) store(r Record) {
	earlier, done := c.Done[r.Key]
	if r.Error != "" {
		if !done {
			c.Failed[r.Key] = r
		}
		return
	}
	_, hasTime := r.Measures[Seconds]
	r.TimeIsTraced = hasTime && r.Traces != nil
	if r.TimeIsTraced && earlier.HasUntracedTime() {
		c.IgnoredTracedTimes++
	}
	if done {
		r = earlier.merge(r)
	}
	c.Done[r.Key] = r
	c.Records++
	delete(c.Failed, r.Key)
}
