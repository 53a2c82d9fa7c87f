package chart

import (
	"fmt"
	"image/color"
	"strconv"
	"strings"

	"golang.org/x/image/colornames"
)

// tableau lists matplotlib's default colours, which it also calls C0 to C9.
var tableau = []struct {
	name string
	hex  uint32
}{{"blue", 0x1f77b4}, {"orange", 0xff7f0e}, {"green", 0x2ca02c}, {"red", 0xd62728}, {"purple", 0x9467bd},
	{"brown", 0x8c564b}, {"pink", 0xe377c2}, {"gray", 0x7f7f7f}, {"olive", 0xbcbd22}, {"cyan", 0x17becf}}

// ParseColor reads #rrggbb, #rgb, a name of CSS, or one of matplotlib's such as tab:blue and C0.
func ParseColor(name string) (color.NRGBA, bool) {
	name = strings.ToLower(name)
	for i, c := range tableau {
		if name == "tab:"+c.name || name == fmt.Sprint("c", i) {
			return RGB(c.hex), true
		}
	}
	if c, ok := colornames.Map[name]; ok {
		return color.NRGBA(c), true
	}
	digits, marked := strings.CutPrefix(name, "#")
	if len(digits) == 3 {
		digits = string([]byte{digits[0], digits[0], digits[1], digits[1], digits[2], digits[2]})
	}
	hex, err := strconv.ParseUint(digits, 16, 24)
	return RGB(uint32(hex)), marked && len(digits) == 6 && err == nil
}
