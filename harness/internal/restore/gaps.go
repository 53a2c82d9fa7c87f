package restore

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"audiorecon/harness/internal/textfile"
)

// A Gap is a drop-out that the user lists.
type Gap struct {
	Start, End float64 // seconds
	// Channel counts from 1, and is 0 for a gap in all channels.
	Channel int
}

const maxGapBytes = 16 << 20

// ReadGaps reads an Audacity label file, or a start and an end on each line. A line
// that says "channel N" applies to that channel only. Overlapping gaps of one channel are joined.
func ReadGaps(path string) ([]Gap, error) {
	raw, err := textfile.Read(path, maxGapBytes)
	if err != nil {
		return nil, err
	}
	// Labels may be in any code page; only the times and the channels matter.
	text := textfile.Decode(raw)
	var gaps []Gap
	for i, line := range strings.Split(text, "\n") {
		line = strings.TrimSpace(line)
		if holdsNoGap(line) || gaps == nil && header.MatchString(line) {
			continue
		}
		g, err := parseGap(line)
		if err != nil {
			return nil, fmt.Errorf("%s:%d: %w", path, i+1, err)
		}
		channels, err := parseChannels(line)
		if err != nil {
			return nil, fmt.Errorf("%s:%d: %w", path, i+1, err)
		}
		for _, g.Channel = range channels {
			gaps = append(gaps, g)
		}
	}
	if gaps == nil {
		return nil, fmt.Errorf("%s lists no gaps; give a start and an end in seconds on each line", path)
	}
	slices.SortFunc(gaps, func(a, b Gap) int { return cmp.Or(a.Channel-b.Channel, cmp.Compare(a.Start, b.Start)) })
	merged := gaps[:1]
	for _, g := range gaps[1:] {
		if last := &merged[len(merged)-1]; g.Channel == last.Channel && g.Start <= last.End {
			last.End = max(last.End, g.End)
		} else {
			merged = append(merged, g)
		}
	}
	return merged, nil
}

// holdsNoGap reports whether a line of a gap file is to be skipped.
func holdsNoGap(line string) bool {
	empty := strings.Trim(line, ",;") == ""
	comment := strings.HasPrefix(line, "#") && !cellError.MatchString(line)
	frequencyRange := strings.HasPrefix(line, `\`) // Audacity writes it below its label
	clipping := clippingLine.MatchString(line)
	return empty || comment || frequencyRange || clipping
}

var (
	clippingLine = regexp.MustCompile(`[\s,;"]` + clippingLabel + `, channel \d`)
	// channelList matches "channel 2", and lists such as "channels 1, 3 and 4" or "channels 1-4".
	channelList  = regexp.MustCompile(`(?i)\bchannel(?:\s*(\d+)|s\s*(\d+(?:(?:\s*[-,&+]\s*|,?\s+and\s+)\d+)*))`)
	channelRange = regexp.MustCompile(`(\d+)(?:\s*-\s*(\d+))?`)
	header       = regexp.MustCompile(`(?i)^"?(start|begin|from)\D*(end|stop|to)\D*$`)
	// Where commas do not separate the times, they may be decimal commas.
	spaced = regexp.MustCompile(`^` + timeWithPointOrComma + `(?:\s*;\s*|\s+)` + timeWithPointOrComma + `(?:[\s;].*)?$`)
	commas = regexp.MustCompile(`^` + timeWithPoint + `\s*,\s*` + timeWithPoint + `(?:\s*,\s*(?:\D.*)?|\s.*)?$`)
	// A spreadsheet writes an error such as #DIV/0! in place of a number. It must not be skipped as a
	// comment.
	cellError = regexp.MustCompile(`^(#[A-Z/0]+[!?]|#N/[AV]|#{3,}[\t,;])`)
)

// These patterns match a time with a decimal point or comma, and one with a decimal point only.
const (
	timeWithPointOrComma = `([\d:]*[.,]?\d+(?:[eE][-+]?\d{1,2})?)`
	timeWithPoint        = `([\d:]*\.?\d+(?:[eE][-+]?\d{1,2})?)`
)

func parseGap(line string) (g Gap, err error) {
	unquoted := strings.ReplaceAll(line, `"`, "")
	match := spaced.FindStringSubmatch(unquoted)
	if match == nil {
		match = commas.FindStringSubmatch(unquoted)
	}
	if match == nil {
		return g, fmt.Errorf("%.60q is not a start and an end in seconds, such as 1.25 1.27", line)
	}
	if g.Start, err = parseTime(match[1]); err == nil {
		g.End, err = parseTime(match[2])
	}
	if err == nil && g.End <= g.Start {
		err = fmt.Errorf("the gap ends at %g s, not after its start at %g s; label a region, and give its end rather than its length", g.End, g.Start)
	}
	return g, err
}

// parseChannels returns the channels that a line names, or the single channel 0 if it names none.
func parseChannels(line string) (channels []int, err error) {
	const maxChannel = 1024
	line, _, _ = strings.Cut(line, " #") // a comment
	for _, list := range channelList.FindAllStringSubmatch(line, -1) {
		for _, bounds := range channelRange.FindAllStringSubmatch(list[1]+list[2], -1) {
			first, firstErr := strconv.Atoi(bounds[1])
			last, lastErr := strconv.Atoi(cmp.Or(bounds[2], bounds[1]))
			if firstErr != nil || lastErr != nil || first < 1 || last < first || last-first+len(channels) >= maxChannel || last > maxChannel {
				return nil, fmt.Errorf("%.60q does not name channels from 1 to %d", list[0], maxChannel)
			}
			for c := first; c <= last; c++ {
				channels = append(channels, c)
			}
		}
	}
	if channels == nil {
		return []int{0}, nil
	}
	return channels, nil
}

// parseTime reads seconds, m:ss.s or h:mm:ss.s.
func parseTime(text string) (seconds float64, err error) {
	for part := range strings.SplitSeq(strings.Replace(text, ",", ".", 1), ":") {
		v, err := strconv.ParseFloat(part, 64)
		if err != nil {
			return 0, fmt.Errorf("%.60q is not a time", text)
		}
		seconds = 60*seconds + v
	}
	return seconds, nil
}
