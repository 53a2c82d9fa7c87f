package experiments

import (
	"math"
	"strings"
	"testing"
)

func TestEquivalentSettingsAreOne(t *testing.T) {
	for text, want := range map[string]string{
		"pT=0.5 bTF=8 selection=mirrored clipTF=0.5 lambda=3 gap_ms=5": "pT=0.5",
		"pT=0 pTF=0.1 bT=4 clip=0.5 snr=3 seed=7":                      "pT=0 pTF=0.1",
		"solver=direct pT=0.5 pTF=0.1 model=synthesis tau=auto":        "pT=0 pTF=0.1 solver=direct",
		"length=1024 hop=quarter":                                      "length=1024 hop=256",
		"length=1024 hop=512 channels=1024 seed=3":                     "length=1024",
		"tau=0.1 sigma=5":        "tau=0.1",
		"tau=0.7071067811865476": "",
		"tau=1 sigma=1":          "tau=1 sigma=1",
	} {
		s := setting(t, text)
		if s.String() != want || s != setting(t, want) {
			t.Errorf("%q means %q, want %q", text, s, want)
		}
	}
}

func TestSenselessSettingsNameTheirKeys(t *testing.T) {
	for text, keys := range map[string]string{
		"pT=0": "pT pTF", "solver=direct": "direct pTF", "clip=0.5 clip_sdr=3": "clip clip_sdr",
		"transform=mdct hop=100": "transform hop", "transform=mdct length=1002": "transform length",
		"transform=mdct pTF=0.1 selection=mirrored": "transform selection", "tighten=false": "tighten solver",
		"pT=0 pTF=0.1 weights=energy": "weights pT", "tau=auto sigma=1": "tau sigma", "pTF=0.1 tau=1 sigma=1": "tau sigma",
		"fit=squared tau=0.5": "tau lambda", "rho=2": "rho", "channels=1024": "channels length", "hop=2048": "hop length",
		"hop=1": "hop channels", "bT=2.5": "bT whole", "pT=1.5": "pT", "model=both": "model analysis", "tau=0": "tau",
		"length=64ms": "rate", "length=0ms": "length duration", "length=2x": "length", "channels=0.5x": "channels length", "channels=1000x": "limit",
	} {
		_, err := ParseSetting(text)
		for key := range strings.FieldsSeq(keys) {
			if err == nil || !strings.Contains(err.Error(), key) {
				t.Errorf("%s: %v, want it to name %s", text, err, key)
			}
		}
	}
	if err := setting(t, "gaps=50").Fits(44100, 44100); err == nil || !strings.Contains(err.Error(), "gap_ms") {
		t.Errorf("a second of gaps in a second of audio: %v", err)
	}
}

func TestKeys(t *testing.T) {
	seeded, published := setting(t, "pT=0.5"), setting(t, "pT=0.5 seed=published")
	switch base := seeded.Key(1, "a", 0); {
	case base == seeded.Key(1, "b", 0), base == seeded.Key(2, "a", 0), base == published.Key(1, "a", 0):
		t.Error("the samples, numerics and parameters must each change the key")
	case base != seeded.Key(1, "a", 3), published.Key(1, "a", 1) == published.Key(1, "a", 2):
		t.Error("a signal's place among the paper's matters under seed published, and only there")
	}
}

func TestRates(t *testing.T) {
	r := setting(t, "pT=0.3 bT=4 pTF=0.5 bTF=8").Rates(44100)
	if r != (Rates{52920, 352800, 44100}) {
		t.Errorf("Gabor: %+v", r)
	}
	if r = setting(t, "pT=0 pTF=0.5 bTF=8 transform=mdct").Rates(1000); r != (Rates{0, 4000, 1000}) {
		t.Errorf("MDCT: %+v", r)
	}
	if r = setting(t, "").Rates(1000); !math.IsNaN(r.Time) {
		t.Errorf("unquantized: %+v", r)
	}
}

func TestWindowsAsResearchersGiveThem(t *testing.T) {
	for text, want := range map[string]string{
		"length=64ms":                          "length=2822",
		"length=20ms overlap=0.75":             "length=882 hop=220",
		"length=20ms hop=quarter channels=2x":  "length=882 hop=220 channels=1764",
		"length=25ms hop=10ms":                 "length=1102 hop=441",
		"length=64ms transform=mdct":           "transform=mdct length=2824",
		"length=3072 overlap=0.6667":           "length=3072 hop=1024",
		"overlap=0.5 channels=fast":            "",
		"hop=100 overlap=0 window=rectangular": "window=rectangular hop=2048",
		"length=2046 channels=fast":            "length=2046 channels=2048",
	} {
		p, err := parseParams(text)
		if err != nil {
			t.Fatal(err)
		}
		if got, err := p.At(44100).Setting(); err != nil || got != setting(t, want) || got.String() != want {
			t.Errorf("%s means %q (%v), want %q", text, got, err, want)
		}
	}
}

func TestPadding(t *testing.T) {
	for text, want := range map[string]float64{"": 45056, "hop=512": 45056, "hop=500": 44500, "length=882 channels=1024": 44100, "transform=mdct length=1000": 44500} {
		s := setting(t, "pTF=0.1 "+text)
		near(t, text, 44100*(1+s.Padding(44100)), want, 1e-6)
		if changed := strings.Contains(text, "hop=500") || strings.Contains(text, "882"); changed != (s.Key(1, "a", 0) != s.FormerKey(1, "a", 0)) {
			t.Errorf("%s: only a change of padding may change the key", text)
		}
	}
}

func TestAllSolversGetTheSameMissingFrames(t *testing.T) {
	const damage = "pT=0 pTF=1 gapsTF=2 "
	for _, name := range []string{"social", "spade", "janssen"} {
		if got, want := setting(t, damage+"solver="+name).Degradation(), setting(t, damage).Degradation(); got != want {
			t.Errorf("solver %s gets %v, and solver tight %v", name, got, want)
		}
	}
}
