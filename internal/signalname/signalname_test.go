package signalname

import "testing"

func TestFind(t *testing.T) {
	signals := []Signal{
		{"dev/a", []string{"speech/dev/a.wav", "/data/speech/dev/a.wav"}},
		{"test/a", []string{"speech/test/a.wav"}},
		{"test/Flöte", []string{"speech/test/Flöte.flac"}},
		{"test/b", []string{"speech/test/b.wav"}},
		{"test/B", []string{"speech/test/B.wav"}},
		{Name: "builtin:pluck"},
		{Name: "a08_violin"},
	}
	index := NewIndex(signals)
	for text, want := range map[string]string{
		"dev/a": "dev/a", "./speech/dev/a.wav": "dev/a", `speech\test\a.WAV`: "test/a", "/data/speech/dev/a.wav": "dev/a", "dev/a.wav": "dev/a",
		"flo\u0308te": "test/Flöte", "flöte.wav": "test/Flöte", "test/B": "test/B", "speech/test/b.wav": "test/b",
		"pluck": "builtin:pluck", "A08_violin.wav": "a08_violin",
		"a":       "a could mean dev/a or test/a; write its whole name or path",
		"b":       "b could mean test/b or test/B; write its whole name or path",
		"train/a": ErrNotFound.Error(), "a08": ErrNotFound.Error(), "": ErrNotFound.Error(),
	} {
		n, err := index.Find(text)
		got := signals[n].Name
		if err != nil {
			got = err.Error()
		}
		if got != want {
			t.Errorf("%q: got %s, want %s", text, got, want)
		}
	}
}
