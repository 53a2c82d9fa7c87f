package codec

import (
	"bufio"
	"encoding/binary"
	"fmt"
	"io"
)

// detectPadding handles 24-bit samples that are stored in four bytes. Writers disagree on which three
// bytes they use, so the samples must show it. An unused low byte is always zero. An unused high byte
// is zero or repeats the sign.
func (s *Stream) detectPadding(f file, l layout, body chunk, blockAlign int) (layout, error) {
	refusal := fmt.Errorf("its %d-bit samples are padded to %d bytes a frame in a way that cannot be determined; export it again as 32-bit float WAV", s.Bits, blockAlign)
	if l.coding != signed || l.width != 3 || l.order != binary.LittleEndian || blockAlign != 4*s.Channels {
		return l, refusal
	}
	if body.size < 0 {
		body.size = f.size
	}
	leftJustified, rightJustified := true, true
	r := bufio.NewReader(io.LimitReader(f.from(body.start), body.size))
	for b := make([]byte, 4); leftJustified || rightJustified; {
		if _, err := io.ReadFull(r, b); err != nil {
			break // a read error is reported when the samples are decoded
		}
		leftJustified = leftJustified && b[0] == 0
		rightJustified = rightJustified && (b[3] == 0 || b[3] == 0xff && b[2] >= 0x80)
	}
	l.width = 4
	switch {
	case rightJustified && !leftJustified:
		l.coding = low24
	case !leftJustified:
		return l, refusal
	}
	return l, nil
}
