package frame

import (
	"strings"
	"testing"

	"audiorecon/internal/parameter"
)

func parse(t *testing.T, text string) *parameter.Values {
	t.Helper()
	v, err := parameter.Parse(text, Keys.Parameters())
	if err != nil {
		t.Fatal(err)
	}
	v.Rate = 44100
	return &v
}

func TestSizesResolveToSamples(t *testing.T) {
	for text, want := range map[string][3]int{
		"":                                    {2048, 1024, 2048},
		"length=64ms":                         {2822, 1411, 2822},
		"length=64ms transform=mdct":          {2824, 1412, 2824},
		"length=20ms overlap=0.75":            {882, 220, 882},
		"length=20ms hop=quarter channels=2x": {882, 220, 1764},
		"length=25ms hop=10ms":                {1102, 441, 1102},
		"length=2046 channels=fast":           {2046, 1023, 2048},
	} {
		g := GeometryOf(parse(t, text))
		if got := [3]int{g.Length, g.Hop, g.Channels}; got != want {
			t.Errorf("%s: got %v, want %v", text, got, want)
		}
	}
}

func TestOverlapRestatesEveryFormOfHop(t *testing.T) {
	for text, want := range map[string]float64{"": 0.5, "hop=quarter": 0.75, "hop=256": 0.875, "length=25ms hop=10ms": 0.6, "overlap=0.3": 0.3} {
		if got := Overlap.Given(parse(t, text)).Number; got != want {
			t.Errorf("%s: got %g, want %g", text, got, want)
		}
	}
}

func TestValidate(t *testing.T) {
	for text, want := range map[string]string{
		"channels=1024": "make no frame", "hop=1": "coefficients a sample", "channels=1000x": "past the limit", "transform=mdct tighten=false": "orthonormal",
	} {
		if err := Validate(parse(t, text)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", text, err, want)
		}
	}
	if CheckMDCT(parse(t, "transform=mdct hop=100")) == nil || CheckMDCT(parse(t, "hop=100")) != nil {
		t.Error("only the MDCT fixes the hop")
	}
	if Fits(parse(t, "hop=2"), 1<<20) == nil || Fits(parse(t, ""), 1<<20) != nil {
		t.Error("the limit on coefficients is wrong")
	}
}

func TestDesignFollowsEveryKey(t *testing.T) {
	if got := Coefficients(parse(t, ""), 44100); got != 2*45056 {
		t.Error(got)
	}
	if got := Coefficients(parse(t, "transform=mdct"), 44100); got != 45056 {
		t.Error(got)
	}
	if Design(parse(t, "window=hann")).Window()[100] == Design(parse(t, "")).Window()[100] {
		t.Error("the cache confuses windows")
	}
}
