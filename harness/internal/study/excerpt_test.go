package study

import (
	"encoding/json"
	"strings"
	"testing"

	"audiorecon/data"
	"audiorecon/harness/internal/config"
)

func TestTheManifestSaysWhatWasNormalized(t *testing.T) {
	full, own := data.Source{Spec: "sqam-full:a25_harp"}, data.Source{Spec: "/audio/take.wav"}
	for _, c := range []struct {
		excerpt         string
		sources         []data.Source
		normalize, full string
	}{
		{"{fade: 0}", []data.Source{full}, "false", "false"},
		{"{normalize: true}", []data.Source{full}, "true", "true"},
		{"{fade: 0}", []data.Source{full, own}, "true", "false"},
	} {
		parsed, err := config.Parse("study.yaml", []byte("excerpt: "+c.excerpt))
		if err != nil {
			t.Fatal(err)
		}
		text, err := json.Marshal(withAppliedExcerpt(parsed, c.sources).Excerpt)
		if err != nil || !strings.Contains(string(text), `"normalize":`+c.normalize) || !strings.Contains(string(text), `"normalize_full":`+c.full) {
			t.Errorf("%s for %v gives %s, %v", c.excerpt, c.sources, text, err)
		}
	}
}
