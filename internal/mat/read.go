// Package mat writes little-endian MAT v5 files, and reads their real numeric arrays.
package mat

import (
	"bytes"
	"compress/zlib"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"math"
)

// Array is a numeric variable in column-major order.
type Array struct {
	Dims   []int
	Values []float64
	// Floating says that its class is double or single.
	Floating bool
}

// signature ends the header: the version, and a mark of the byte order.
const signature = "\x00\x01IM"

// Classes of array. Those from classDouble to classUint32 are numeric.
const (
	classStruct = 2
	classChar   = 4
	classDouble = 6
	classSingle = 7
	classUint8  = 9
	classUint32 = 13
)

// Flags that share a word with the class.
const (
	logicalFlag = 0x200
	complexFlag = 0x800
)

// Types of data element.
const (
	miInt8       = 1
	miUint8      = 2
	miInt16      = 3
	miUint16     = 4
	miInt32      = 5
	miUint32     = 6
	miSingle     = 7
	miDouble     = 9
	miMatrix     = 14
	miCompressed = 15
	miUTF16      = 17
)

var (
	le       = binary.LittleEndian
	errShort = errors.New("a MAT element is cut short")
	// ErrFormat marks a file of another kind, such as version 7.3 or Octave's text.
	ErrFormat = errors.New("not a little-endian MAT v5 file")
)

// Parse returns a file's real numeric arrays by name, and skips other variables.
// It refuses a file that expands to more than limit bytes.
func Parse(file []byte, limit int64) (map[string]Array, error) {
	if len(file) < 128 || string(file[124:128]) != signature {
		return nil, ErrFormat
	}
	arrays := map[string]Array{}
	budget := limit
	for rest := file[128:]; len(rest) > 0; {
		e, err := next(&rest)
		if err == nil && e.kind == miCompressed {
			e, err = inflate(e.body, &budget)
		}
		if err == nil && e.kind == miMatrix && len(e.body) > 0 {
			err = addMatrix(arrays, e.body)
		}
		if err != nil {
			return nil, err
		}
	}
	return arrays, nil
}

type element struct {
	kind uint32
	body []byte
}

// next takes one element off the front of rest.
func next(rest *[]byte) (element, error) {
	b := *rest
	if len(b) < 8 {
		return element{}, errShort
	}
	kind := le.Uint32(b)
	size := int64(le.Uint32(b[4:]))
	if short := kind >> 16; short != 0 { // size, type and data share eight bytes
		if short > 4 {
			return element{}, errShort
		}
		*rest = b[8:]
		return element{kind & 0xffff, b[4 : 4+short]}, nil
	}
	if size > int64(len(b)-8) {
		return element{}, errShort
	}
	end := 8 + size
	if kind != miCompressed {
		end = min((end+7)&^7, int64(len(b)))
	}
	*rest = b[end:]
	return element{kind, b[8 : 8+size]}, nil
}

func inflate(packed []byte, budget *int64) (element, error) {
	r, err := zlib.NewReader(bytes.NewReader(packed))
	if err != nil {
		return element{}, fmt.Errorf("inflating a MAT element: %w", err)
	}
	b, err := io.ReadAll(io.LimitReader(r, *budget+1))
	if err != nil {
		return element{}, fmt.Errorf("inflating a MAT element: %w", err)
	}
	*budget -= int64(len(b))
	if *budget < 0 {
		return element{}, errors.New("the MAT file expands to more than its limit")
	}
	return next(&b)
}

func addMatrix(arrays map[string]Array, body []byte) error {
	flags, err := next(&body)
	if err != nil || len(flags.body) < 4 {
		return errShort
	}
	class := flags.body[0]
	if class < classDouble || class > classUint32 || le.Uint32(flags.body)&complexFlag != 0 {
		return nil
	}
	var dims, name, values element
	for _, e := range []*element{&dims, &name, &values} {
		if *e, err = next(&body); err != nil {
			return err
		}
	}
	a := Array{Floating: class <= classSingle}
	if a.Values, err = values.numbers(); err != nil {
		return err
	}
	count := 1.0 // a float, so that the product cannot overflow
	for b := dims.body; len(b) >= 4; b = b[4:] {
		a.Dims = append(a.Dims, int(le.Uint32(b)))
		count *= float64(le.Uint32(b))
	}
	if count != float64(len(a.Values)) {
		return fmt.Errorf("MAT variable %q has %d values for %g places", name.body, len(a.Values), count)
	}
	arrays[string(name.body)] = a
	return nil
}

// MATLAB stores doubles in the narrowest type that holds them exactly.
var storage = map[uint32]struct {
	width int
	value func([]byte) float64
}{
	miInt8:   {1, func(b []byte) float64 { return float64(int8(b[0])) }},
	miUint8:  {1, func(b []byte) float64 { return float64(b[0]) }},
	miInt16:  {2, func(b []byte) float64 { return float64(int16(le.Uint16(b))) }},
	miUint16: {2, func(b []byte) float64 { return float64(le.Uint16(b)) }},
	miInt32:  {4, func(b []byte) float64 { return float64(int32(le.Uint32(b))) }},
	miUint32: {4, func(b []byte) float64 { return float64(le.Uint32(b)) }},
	miSingle: {4, func(b []byte) float64 { return float64(math.Float32frombits(le.Uint32(b))) }},
	miDouble: {8, func(b []byte) float64 { return math.Float64frombits(le.Uint64(b)) }},
}

func (e element) numbers() ([]float64, error) {
	s, ok := storage[e.kind]
	if !ok {
		return nil, fmt.Errorf("MAT storage type %d is not supported", e.kind)
	}
	values := make([]float64, len(e.body)/s.width)
	for i := range values {
		values[i] = s.value(e.body[i*s.width:])
	}
	return values, nil
}
