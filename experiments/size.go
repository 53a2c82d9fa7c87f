package experiments

import (
	"math"
	"strconv"
	"strings"

	"audiorecon/dsp"
)

// A size is a window's length, its hop or its channels, as a config gives it.
type size struct {
	unit sizeUnit
	n    float64 // how many, where the unit is counted
}

type sizeUnit string

const (
	inSamples    sizeUnit = ""
	milliseconds sizeUnit = "ms"
	timesLength  sizeUnit = "x"
	overlapShare sizeUnit = "%"

	// These take no number.
	half, quarter  sizeUnit = "half", "quarter"
	asLength, fast sizeUnit = "length", "fast"
)

func (s size) value() Value {
	switch s.unit {
	case inSamples:
		return Value{Number: s.n}
	case milliseconds, timesLength:
		return Value{Word: Value{Number: s.n}.String() + string(s.unit)}
	case overlapShare:
		return Value{Word: strconv.FormatFloat(100*s.n, 'g', 10, 64) + string(s.unit)}
	}
	return Value{Word: string(s.unit)}
}

// counted reads a positive number with the given suffix, as in 64ms.
func counted(word, suffix string) (n float64, ok bool) {
	digits, ok := strings.CutSuffix(word, suffix)
	n, err := strconv.ParseFloat(digits, 64)
	return n, ok && suffix != "" && err == nil && n > 0 && n <= 1e6
}

// sized is a field that takes samples, a number in one other unit, or words.
func sized(at func(*Params) *size, unit sizeUnit, words ...sizeUnit) field {
	f := field{
		get: func(p *Params) Value { return at(p).value() },
		set: func(p *Params, v Value) {
			if *at(p) = (size{sizeUnit(v.Word), v.Number}); v.Word != "" {
				if n, ok := counted(v.Word, string(unit)); ok {
					*at(p) = size{unit, n}
				}
			}
		},
		integer: true, suffix: string(unit),
	}
	for _, w := range words {
		f.words = append(f.words, string(w))
	}
	return f
}

// overlapField is the hop, seen as a share of the window.
var overlapField = field{
	get: func(p *Params) Value {
		switch p.hop.unit {
		case overlapShare:
			return Value{Number: p.hop.n}
		case half:
			return Value{Number: 0.5}
		case quarter:
			return Value{Number: 0.75}
		}
		hop, length := float64(p.hopSamples()), float64(p.lengthSamples())
		if p.hop.unit == milliseconds && p.length.unit == milliseconds {
			hop, length = p.hop.n, p.length.n // the same at every rate
		}
		return Value{Number: math.Round(1e9*(1-hop/length)) / 1e9}
	},
	set: func(p *Params, v Value) { p.hop = size{overlapShare, v.Number} },
}

// nearest returns the multiple of step nearest to x, and at least step. A tie
// goes down, as half and quarter do.
func nearest(x float64, step int) int { return step * max(1, int(math.Ceil(x/float64(step)-0.5-1e-9))) }

func (p *Params) lengthSamples() int {
	switch samples := p.length.n * float64(p.rate) / 1000; {
	case p.length.unit == inSamples:
		return int(p.length.n)
	case p.transform == mdct:
		return nearest(samples, 4)
	default:
		return nearest(samples, 2)
	}
}

func (p *Params) hopSamples() int {
	switch length := p.lengthSamples(); p.hop.unit {
	case half:
		return length / 2
	case quarter:
		return max(1, length/4)
	case overlapShare:
		return nearest(float64(length)*(1-p.hop.n), 1)
	case milliseconds:
		return nearest(p.hop.n*float64(p.rate)/1000, 1)
	}
	return int(p.hop.n)
}

func (p *Params) channelCount() int {
	switch length := p.lengthSamples(); p.channels.unit {
	case asLength:
		return length
	case fast:
		return dsp.FastSize(length)
	case timesLength:
		return nearest(p.channels.n*float64(length), 1)
	}
	return int(p.channels.n)
}
