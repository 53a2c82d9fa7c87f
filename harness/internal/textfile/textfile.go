// Package textfile reads text as editors on any system save it.
package textfile

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"os"
	"strings"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

// Read returns a file's bytes, unless there are more than limit.
func Read(path string, limit int) ([]byte, error) {
	f, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	raw, err := io.ReadAll(io.LimitReader(f, int64(limit)+1))
	if len(raw) > limit {
		err = fmt.Errorf("%s is over the limit of %d MiB", path, limit>>20)
	}
	return raw, errors.Join(err, f.Close())
}

// Decode converts UTF-16 and UTF-32 to UTF-8, drops a byte-order mark and ends
// lines with \n. Other bytes pass through, valid or not.
func Decode(raw []byte) string {
	var wide encoding.Encoding
	// Without a byte-order mark, the position of the first character's zero byte gives the byte order.
	switch {
	case len(raw) < 4:
	case bytes.HasPrefix(raw, []byte{0xff, 0xfe, 0, 0}), bytes.HasPrefix(raw, []byte{0, 0, 0xfe, 0xff}):
		wide = utf32.UTF32(utf32.LittleEndian, utf32.UseBOM)
	case raw[0] == 0, bytes.HasPrefix(raw, []byte{0xfe, 0xff}):
		wide = unicode.UTF16(unicode.BigEndian, unicode.UseBOM)
	case raw[1] == 0, bytes.HasPrefix(raw, []byte{0xff, 0xfe}):
		wide = unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)
	}
	if wide != nil {
		raw, _ = wide.NewDecoder().Bytes(raw) // these decoders replace what is invalid
	}
	return strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(strings.TrimLeft(string(raw), "\ufeff"))
}
