package restore

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestReadGaps(t *testing.T) {
	const two = "[{1.25 1.5 0} {62 62.5 0}]"
	for text, want := range map[string]string{
		"1.250000\t1.500000\tcaf\xe9 3\r\n\\\t100\t200\r\n62\t62.5\t\r\n": two,
		"62,0\t62,5\tx\n1,25\t1,5\ty":                                     two,
		"\ufeffstart,end\n1.25,1.5,first\n\"62\",\"62.5\"\n,\n":           two,
		"# s\n1,25;1,4\n1.3 1.5\n1:02 1:02.5":                             two,
		"1.25, 1.5\n62, 62.5":                                             two,
		"\xff\xfe1\x00 \x002\x00":                                         "[{1 2 0}]",
		"1\t2\tdrop-out, channel 2\n1.5\t3\tdrop-out, channel 1\n1.5\t4\tChannel 2\n0\t9\tclipping, channel 1\n5 6": "[{5 6 0} {1.5 3 1} {1 4 2}]",
		"1,2,\"drop-out, channel 2\"\n3,4,\"clipping, channel 1\"":                                                  "[{1 2 2}]",
		"1 2 channels 1, 3-4 and 6":        "[{1 2 1} {1 2 3} {1 2 4} {1 2 6}]",
		"1 2 channel 1, 20 ms":             "[{1 2 1}]",
		"1 2 # worst in channel 1":         "[{1 2 0}]",
		"1 2 channel 0":                    ":1: \"channel 0\" does not name",
		"1 2\n3\t3\tpoint":                 ":2: the gap ends",
		"1,25,1,5":                         ":1: \"1,25,1,5\" is not",
		"start,duration\n1,2":              ":1:",
		"1.25e+00 1.5E0\n6.2e+01,6.25e+01": two,
		"1 2\n#DIV/0!\t4":                  ":2: \"#DIV/0!",
		"-1 2":                             ":1:",
		"\n":                               "no gaps",
	} {
		path := filepath.Join(t.TempDir(), "gaps.txt")
		if err := os.WriteFile(path, []byte(text), 0o666); err != nil {
			t.Fatal(err)
		}
		if gaps, err := ReadGaps(path); !strings.Contains(fmt.Sprint(gaps, err), want) {
			t.Errorf("%q gives %v, %v; want %s", text, gaps, err, want)
		}
	}
}
