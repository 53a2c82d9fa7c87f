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

// A Gap is a drop-out, in seconds.
type Gap struct{ Start, End float64 }

const maxGapBytes = 16 << 20

// ReadGaps reads an Audacity label file, or a start and an end on each line.
func ReadGaps(path string) ([]Gap, error) {
	raw, err := textfile.Read(path, maxGapBytes)
	if err != nil {
		return nil, err
	}
	// Labels may be in any code page; only the times matter.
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
		gaps = append(gaps, g)
	}
	if gaps == nil {
		return nil, fmt.Errorf("%s lists no gaps; give a start and an end in seconds on each line", path)
	}
	slices.SortFunc(gaps, func(a, b Gap) int { return cmp.Compare(a.Start, b.Start) })
	merged := gaps[:1]
	for _, g := range gaps[1:] {
		if last := &merged[len(merged)-1]; g.Start <= last.End {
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
	clipping := strings.Contains(line, "\t"+clippingLabel+", channel ")
	return empty || comment || frequencyRange || clipping
}

var (
	header = regexp.MustCompile(`(?i)^"?(start|begin|from)\D*(end|stop|to)\D*$`)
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
