package codec

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// Metadata is what a file says besides its samples, in the terms of WAV.
type Metadata struct {
	// Speakers is the channel mask, or nil if the file gives none.
	Speakers *uint32
	// Ambisonic is set if the channels are ambisonic B-format.
	Ambisonic bool
	// Chunks hold the tags and markers, which remain valid for audio of the same length.
	Chunks []Chunk
	// Dropped names what WAV cannot hold, or what would be wrong once the samples change.
	Dropped []string

	info []infoEntry // the LIST INFO that is yet to be added to Chunks
	size int64
}

// A Chunk is a section of a WAV file.
type Chunk struct {
	ID   string
	Body []byte
}

// Append adds the chunk to a little-endian file.
func (c Chunk) Append(file []byte) []byte {
	file = binary.LittleEndian.AppendUint32(append(file, c.ID...), uint32(len(c.Body)))
	return append(append(file, c.Body...), make([]byte, len(c.Body)%2)...)
}

// maxMetadata has room for cover art.
const maxMetadata = 16 << 20

// Metadata reads what the file says besides its samples.
func (s *Stream) Metadata() (Metadata, error) {
	m := Metadata{Speakers: s.speakers, Ambisonic: s.ambisonic}
	err := s.readMetadata(&m)
	if err == nil && s.leadingTag.size > 0 {
		err = m.keep("id3 ", s.leadingTag, chunk{"ID3", 0, s.leadingTag.size})
	}
	if m.info != nil {
		m.Chunks = append(m.Chunks, m.infoChunk())
	}
	return m, err
}

func (m *Metadata) drop(what string) {
	const most = 20
	if len(m.Dropped) < most && !slices.Contains(m.Dropped, what) {
		m.Dropped = append(m.Dropped, what)
	}
}

// read returns a chunk's body, or nil if it is cut short or too large.
func (m *Metadata) read(f file, c chunk) ([]byte, error) {
	m.size += c.size + 8
	if m.size > maxMetadata || !f.holds(c) {
		m.drop(fmt.Sprintf("the oversized chunk %q", c.id))
		return nil, nil
	}
	return f.at(c.start, c.size)
}

func (m *Metadata) keep(id string, f file, c chunk) error {
	body, err := m.read(f, c)
	if body != nil {
		m.Chunks = append(m.Chunks, Chunk{id, body})
	}
	return err
}

// An infoEntry has all values of one tag.
type infoEntry struct {
	id     string
	values []string
}

func (m *Metadata) addInfo(id, text string) {
	i := slices.IndexFunc(m.info, func(e infoEntry) bool { return e.id == id })
	if i < 0 {
		i = len(m.info)
		m.info = append(m.info, infoEntry{id: id})
	}
	if text != "" {
		m.info[i].values = append(m.info[i].values, text)
	}
}

// infoChunk joins the values of a repeated tag, because readers of WAV show only one entry for each.
func (m *Metadata) infoChunk() Chunk {
	body := []byte("INFO")
	for _, e := range m.info {
		text := strings.Join(slices.Compact(e.values), "; ")
		body = Chunk{e.id, []byte(text + "\x00")}.Append(body)
	}
	return Chunk{"LIST", body}
}

// eachChunk visits those of a WAV or AIFF file.
func (f file) eachChunk(order binary.ByteOrder, sizeOf func(chunk) int64, visit func(chunk) error) error {
	c, ok, err := f.chunkAt(12, order)
	for ; ok; c, ok, err = f.chunkAfter(c, order) {
		c.size = sizeOf(c)
		if c.size < 0 {
			return nil
		}
		if err := visit(c); err != nil {
			return err
		}
	}
	return err
}

var (
	wavTags      = []string{"LIST", "bext", "iXML", "axml", "id3 ", "ID3 ", "cue ", "plst", "smpl", "inst", "acid", "cart", "chna", "_PMX", "DISP"}
	wavStructure = []string{"fmt ", "data", "fact", "ds64", "JUNK", "junk", "PAD ", "FLLR"}
)

func (m *Metadata) readWAV(f file, order binary.ByteOrder, body chunk) error {
	return f.eachChunk(order, func(c chunk) int64 {
		if c.start == body.start {
			return body.size // the field may be too small to hold it
		}
		return c.size
	}, func(c chunk) error {
		switch {
		case slices.Contains(wavTags, c.id) && order == binary.LittleEndian:
			return m.keep(c.id, f, c)
		case strings.HasPrefix(c.id, "TAG"):
			m.drop("the ID3v1 tag")
		case !slices.Contains(wavStructure, c.id):
			m.drop(fmt.Sprintf("the chunk %q", c.id))
		}
		return nil
	})
}

var aiffTexts = map[string]string{"NAME": "INAM", "AUTH": "IART", "(c) ": "ICOP", "ANNO": "ICMT"} //nolint:gocritic // the space is part of the name

func (m *Metadata) readAIFF(f file) error {
	return f.eachChunk(binary.BigEndian, func(c chunk) int64 { return c.size }, func(c chunk) error {
		switch {
		case aiffTexts[c.id] != "":
			text, err := m.read(f, c)
			m.addInfo(aiffTexts[c.id], string(bytes.TrimRight(text, "\x00")))
			return err
		case strings.EqualFold(c.id, "ID3 "):
			return m.keep("id3 ", f, c)
		case c.id == "CHAN":
			m.drop("the speaker layout")
		case !slices.Contains([]string{"COMM", "SSND", "FVER", "FLLR"}, c.id):
			m.drop(fmt.Sprintf("the chunk %q", c.id))
		}
		return nil
	})
}

var flacTexts = map[string]string{
	"TITLE": "INAM", "ARTIST": "IART", "ALBUM": "IPRD", "DATE": "ICRD", "GENRE": "IGNR", "COMMENT": "ICMT", "DESCRIPTION": "ICMT",
	"COPYRIGHT": "ICOP", "TRACKNUMBER": "IPRT", "ENCODER": "ISFT", "ENCODED_BY": "ITCH", "LANGUAGE": "ILNG",
}

func (m *Metadata) readFLAC(f file) error {
	const application, comments, cueSheet, picture = 2, 4, 5, 6
	_, err := f.eachFLACBlock(func(kind byte, c chunk) error {
		switch kind {
		case comments:
			b, err := m.read(f, c)
			m.addComments(b)
			return err
		case application, cueSheet, picture:
			m.drop(map[byte]string{application: "an application's block", cueSheet: "the cue sheet", picture: "a picture"}[kind])
		}
		return nil
	})
	return err
}

// addComments reads a vendor's name, a count, and comments that each follow their length.
func (m *Metadata) addComments(b []byte) {
	next := func() (text string, ok bool) {
		if len(b) < 4 || int64(binary.LittleEndian.Uint32(b)) > int64(len(b)-4) {
			return "", false
		}
		end := 4 + int(binary.LittleEndian.Uint32(b))
		text = string(b[4:end])
		b = b[end:]
		return text, true
	}
	next()
	b = b[min(4, len(b)):]
	for comment, ok := next(); ok; comment, ok = next() {
		name, value, _ := strings.Cut(comment, "=")
		number, err := strconv.ParseUint(value, 0, 64)
		name = strings.ToUpper(name)
		switch {
		case flacTexts[name] != "":
			m.addInfo(flacTexts[name], value)
		case name == "WAVEFORMATEXTENSIBLE_CHANNEL_MASK" && err == nil:
			m.Speakers = new(uint32(number))
		case name == "TIME_REFERENCE":
			m.addTimeReference(value)
		default:
			m.drop(fmt.Sprintf("the tag %.40q", name))
		}
	}
}

func (m *Metadata) addTimeReference(samples string) {
	const bextSize, place = 602, 338
	reference, err := strconv.ParseUint(samples, 10, 64)
	if err != nil || slices.ContainsFunc(m.Chunks, func(c Chunk) bool { return c.ID == "bext" }) {
		m.drop("a time reference")
		return
	}
	body := make([]byte, bextSize)
	binary.LittleEndian.PutUint64(body[place:], reference)
	m.Chunks = append(m.Chunks, Chunk{"bext", body})
}
