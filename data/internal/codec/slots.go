package codec

import (
	"bufio"
	"encoding/binary"
	"fmt"
	"io"
)

// fitSlots handles samples that lie in slots wider than the header's depth.
// Writers disagree on which end they fill, so the samples must tell: the spare
// byte is always zero or, at the top, may repeat the sign.
func (s *Stream) fitSlots(f file, l layout, body chunk, blockAlign int) (layout, error) {
	refusal := fmt.Errorf("its %d-bit samples are padded to %d bytes a frame in a way that cannot be told; export it again as 32-bit float WAV", s.Bits, blockAlign)
	if l.coding != signed || l.width != 3 || l.order != binary.LittleEndian || blockAlign != 4*s.Channels {
		return l, refusal
	}
	if body.size < 0 {
		body.size = f.size
	}
	atTop, atBottom := true, true
	r := bufio.NewReader(io.LimitReader(f.from(body.start), body.size))
	for b := make([]byte, 4); atTop || atBottom; {
		if _, err := io.ReadFull(r, b); err != nil {
			break // a fault of the disk shows again when the samples are read
		}
		atTop, atBottom = atTop && b[0] == 0, atBottom && (b[3] == 0 || b[3] == 0xff && b[2] >= 0x80)
	}
	switch l.width = 4; {
	case atBottom && !atTop:
		l.coding = low24
	case !atTop:
		return l, refusal
	}
	return l, nil
}
