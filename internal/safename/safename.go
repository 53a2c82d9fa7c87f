// Package safename turns any text into a file name that every system takes.
package safename

import (
	"regexp"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

const maxBytes = 120

var windowsDevice = regexp.MustCompile(`(?i)^(con|prn|aux|nul|com\d|lpt\d)(\.|$)`)

// Of returns a safe name that is as similar to wanted as possible, and short enough to take a suffix.
func Of(wanted string) string {
	name := strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) || r == '-' || r == '.' {
			return r
		}
		return '_'
	}, norm.NFC.String(wanted))
	name = strings.ToValidUTF8(name[:min(len(name), maxBytes)], "") // the cut may split a character
	name = strings.Trim(name, "._-")
	switch {
	case name == "":
		return "unnamed"
	case windowsDevice.MatchString(name):
		return "_" + name
	}
	return name
}
