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
	"slices"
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

// Classes of array. Those from classDouble to classUint64 are numeric.
const (
	classStruct = 2
	classChar   = 4
	classDouble = 6
	classSingle = 7
	classUint8  = 9
	classUint64 = 15
	classOpaque = 17 // MATLAB's objects, such as string and table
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
	miInt64      = 12
	miUint64     = 13
	miMatrix     = 14
	miCompressed = 15
	miUTF16      = 17
	miUTF32      = 18
)

var (
	le       = binary.LittleEndian
	errShort = errors.New("a MAT element is cut short")
	// ErrFormat marks a file of another kind, such as version 7.3 or Octave's text.
	ErrFormat = errors.New("not a little-endian MAT v5 file")
	// ErrAbsent marks a variable that the file does not have.
	ErrAbsent = errors.New("there is no such variable")
	// ErrNotReal marks a variable of another class, such as text, or a complex or sparse array.
	ErrNotReal = errors.New("the variable is not a real, full array")
)

// Parse returns a file's real numeric arrays by name, and skips other variables.
// It refuses a file that expands to more than limit bytes.
func Parse(file []byte, limit int64) (map[string]Array, error) {
	variables, err := split(file)
	if err != nil {
		return nil, err
	}
	arrays := map[string]Array{}
	for _, v := range variables {
		h, err := v.header()
		if err != nil {
			return nil, err
		}
		if !h.isReal() {
			continue
		}
		arrays[h.name], err = v.array(&limit)
		if err != nil {
			return nil, err
		}
	}
	return arrays, nil
}

// Find returns one real numeric array, which may expand to at most limit bytes.
// Of the other variables it reads only the names, so their content cannot cause an error.
func Find(file []byte, name string, limit int64) (Array, error) {
	variables, err := split(file)
	if err != nil {
		return Array{}, err
	}
	notFound := ErrAbsent
	// Octave's `save -append` may repeat a name, and `load` then takes the last.
	for _, v := range slices.Backward(variables) {
		h, err := v.header()
		switch {
		case err != nil:
			notFound = err // this may be the variable that we want
		case h.name != name:
		case !h.isReal():
			return Array{}, ErrNotReal
		default:
			return v.array(&limit)
		}
	}
	return Array{}, notFound
}

// split returns an element for each variable. It fails on a file that its writer did not finish.
func split(file []byte) (variables []element, err error) {
	if len(file) < 128 || string(file[124:128]) != signature {
		return nil, ErrFormat
	}
	for rest := file[128:]; len(rest) > 0; {
		e, err := next(&rest)
		if err != nil {
			return nil, err
		}
		if e.kind != miMatrix && e.kind != miCompressed {
			// scipy writes a variable's size last, so the parts of an unfinished variable appear here.
			return nil, errShort
		}
		if len(e.body) > 0 {
			variables = append(variables, e)
		}
	}
	return variables, nil
}

type element struct {
	kind uint32
	body []byte
}

// next takes one element off the front of rest.
func next(rest *[]byte) (element, error) {
	b := *rest
	if len(b) < tagSize {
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

// content returns the parts of a variable. If it is compressed, only the first limit bytes are inflated.
func (e element) content(limit int64) ([]byte, error) {
	if e.kind == miMatrix {
		return e.body, nil
	}
	r, err := zlib.NewReader(bytes.NewReader(e.body))
	if err != nil {
		return nil, fmt.Errorf("inflating a MAT element: %w", err)
	}
	b, err := io.ReadAll(io.LimitReader(r, tagSize+limit))
	if err != nil {
		return nil, fmt.Errorf("inflating a MAT element: %w", err)
	}
	if len(b) < tagSize || le.Uint32(b) != miMatrix {
		return nil, errors.New("a compressed MAT element is not a variable")
	}
	// The size in the tag is not used, because Octave overstates it for some classes.
	return b[tagSize:], nil
}

const (
	tagSize       = 8
	maxHeaderSize = 4096
)

// A variableHeader is the parts of a variable that come before its values.
type variableHeader struct {
	flags uint32
	dims  []byte
	name  string
}

func (h variableHeader) class() uint32 { return h.flags & 0xff }

func (h variableHeader) isReal() bool {
	return h.class() >= classDouble && h.class() <= classUint64 && h.flags&complexFlag == 0
}

func (e element) header() (variableHeader, error) {
	b, err := e.content(maxHeaderSize)
	if err != nil {
		return variableHeader{}, err
	}
	return nextHeader(&b)
}

// nextHeader takes a variable's header off the front of rest.
func nextHeader(rest *[]byte) (variableHeader, error) {
	flags, err := next(rest)
	if err != nil || len(flags.body) < 4 {
		return variableHeader{}, errShort
	}
	h := variableHeader{flags: le.Uint32(flags.body)}
	if h.class() != classOpaque { // an object has no dimensions
		dims, err := next(rest)
		if err != nil {
			return variableHeader{}, err
		}
		h.dims = dims.body
	}
	name, err := next(rest)
	h.name = string(name.body)
	return h, err
}

// array reads a real variable, and subtracts what it inflates from budget.
func (e element) array(budget *int64) (Array, error) {
	b, err := e.content(*budget + 1)
	if err != nil {
		return Array{}, err
	}
	if e.kind == miCompressed {
		*budget -= int64(len(b))
	}
	if *budget < 0 {
		return Array{}, errors.New("the MAT file expands to more than its limit")
	}
	h, err := nextHeader(&b)
	if err != nil {
		return Array{}, err
	}
	values, err := next(&b)
	if err != nil {
		return Array{}, err
	}
	a := Array{Floating: h.class() <= classSingle}
	if a.Values, err = values.numbers(); err != nil {
		return Array{}, err
	}
	count := 1.0 // a float, so that the product cannot overflow
	for dims := h.dims; len(dims) >= 4; dims = dims[4:] {
		a.Dims = append(a.Dims, int(le.Uint32(dims)))
		count *= float64(le.Uint32(dims))
	}
	if count != float64(len(a.Values)) {
		return Array{}, fmt.Errorf("MAT variable %q has %d values for a size of %g", h.name, len(a.Values), count)
	}
	return a, nil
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
	miInt64:  {8, func(b []byte) float64 { return float64(int64(le.Uint64(b))) }},
	miUint64: {8, func(b []byte) float64 { return float64(le.Uint64(b)) }},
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
