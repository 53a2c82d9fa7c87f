package mat

import (
	"fmt"
	"math"
	"unicode/utf16"
)

// A Value is what a variable holds.
type Value interface {
	// content returns the class and flags, the dimensions, and a function that appends the data.
	content() (flags uint32, rows, columns int, data func([]byte) []byte)
}

// A Variable is a named Value, in a file or a Struct.
type Variable struct {
	Name string
	Value
}

// Doubles is a column-major matrix with the given number of Rows. It is complex if Imag is set.
type Doubles struct {
	Rows       int
	Real, Imag []float64
}

// Logicals is a column-major matrix of truth values.
type Logicals struct {
	Rows   int
	Values []bool
}

// Text is a row of characters.
type Text string

// Struct is a structure with the given fields.
type Struct []Variable

// Column returns x as a column vector.
func Column(x ...float64) Doubles { return Doubles{Rows: len(x), Real: x} }

// Encode returns an uncompressed MAT v5 file.
func Encode(variables ...Variable) ([]byte, error) {
	file := append(fmt.Appendf(nil, "%-116s", "MATLAB 5.0 MAT-file, written by audiorecon"), "\x00\x00\x00\x00\x00\x00\x00\x00"+signature...)
	for _, v := range variables {
		before := len(file)
		file = appendMatrix(file, v.Name, v.Value)
		if len(file)-before > math.MaxInt32 {
			return nil, fmt.Errorf("%s is over the limit of 2 GiB for a MAT v5 variable", v.Name)
		}
	}
	return file, nil
}

// appendElement appends a tag, what body appends, and padding.
func appendElement(b []byte, kind uint32, body func([]byte) []byte) []byte {
	b = append(le.AppendUint32(b, kind), 0, 0, 0, 0)
	start := len(b)
	b = body(b)
	le.PutUint32(b[start-4:], uint32(len(b)-start))
	return append(b, make([]byte, -len(b)&7)...)
}

func appendEach[T any](b []byte, kind uint32, values []T, one func([]byte, T) []byte) []byte {
	return appendElement(b, kind, func(b []byte) []byte {
		for _, v := range values {
			b = one(b, v)
		}
		return b
	})
}

func appendMatrix(b []byte, name string, v Value) []byte {
	flags, rows, columns, data := v.content()
	return appendElement(b, miMatrix, func(b []byte) []byte {
		b = appendEach(b, miUint32, []uint32{flags, 0}, le.AppendUint32)
		b = appendEach(b, miInt32, []uint32{uint32(rows), uint32(columns)}, le.AppendUint32)
		return data(appendElement(b, miInt8, func(b []byte) []byte { return append(b, name...) }))
	})
}

func appendDouble(b []byte, x float64) []byte { return le.AppendUint64(b, math.Float64bits(x)) }

func (d Doubles) content() (uint32, int, int, func([]byte) []byte) {
	flags := uint32(classDouble)
	if d.Imag != nil {
		flags |= complexFlag
	}
	return flags, d.Rows, len(d.Real) / d.Rows, func(b []byte) []byte {
		b = appendEach(b, miDouble, d.Real, appendDouble)
		if d.Imag != nil {
			b = appendEach(b, miDouble, d.Imag, appendDouble)
		}
		return b
	}
}

func (l Logicals) content() (uint32, int, int, func([]byte) []byte) {
	return classUint8 | logicalFlag, l.Rows, len(l.Values) / l.Rows, func(b []byte) []byte {
		return appendEach(b, miUint8, l.Values, func(b []byte, v bool) []byte {
			if v {
				return append(b, 1)
			}
			return append(b, 0)
		})
	}
}

// content writes UTF-16, as MATLAB does, unless a character needs two units of it.
// scipy counts such a character once, and then cannot load the file.
func (t Text) content() (uint32, int, int, func([]byte) []byte) {
	characters := []rune(string(t))
	units := utf16.Encode(characters)
	return classChar, 1, len(characters), func(b []byte) []byte {
		if len(units) == len(characters) {
			return appendEach(b, miUTF16, units, le.AppendUint16)
		}
		return appendEach(b, miUTF32, characters, func(b []byte, r rune) []byte { return le.AppendUint32(b, uint32(r)) })
	}
}

// nameWidth holds the longest name of a field, and a closing zero.
const nameWidth = 64

func (s Struct) content() (uint32, int, int, func([]byte) []byte) {
	return classStruct, 1, 1, func(b []byte) []byte {
		b = le.AppendUint32(le.AppendUint32(b, 4<<16|miInt32), nameWidth) // readers expect the short tag here
		b = appendEach(b, miInt8, s, func(b []byte, v Variable) []byte {
			return append(append(b, v.Name...), make([]byte, nameWidth-len(v.Name))...)
		})
		for _, v := range s {
			b = appendMatrix(b, "", v.Value)
		}
		return b
	}
}
