package config

import (
	"strings"
	"testing"
)

func TestAManifestWithoutTheTextShowsItsConfigAsYAML(t *testing.T) {
	c, err := Parse("old.yaml", []byte("name: '010'\nsignals: [builtin]\ngrid: {bits: [4, 8]}"))
	if err != nil {
		t.Fatal(err)
	}
	shown, err := c.YAML()
	for _, want := range []string{"name: \"010\"\n", "signals: [builtin]\n", "name: bits\n", "values: [4, 8]\n"} {
		if err != nil || !strings.Contains(shown, want) {
			t.Errorf("%q is missing from\n%s%v", want, shown, err)
		}
	}
}
