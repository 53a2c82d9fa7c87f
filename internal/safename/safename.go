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

// Of returns a name as like wanted as is safe, with room left for a suffix.
func Of(wanted string) string {
	name := strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) || r == '-' || r == '.' {
			return r
		}
		return '_'
	}, norm.NFC.String(wanted))
	switch name = strings.Trim(strings.ToValidUTF8(name[:min(len(name), maxBytes)], ""), "._-"); {
	case name == "":
		return "unnamed"
	case windowsDevice.MatchString(name):
		return "_" + name
	}
	return name
}
