//go:build unix

package portable

import "testing"

func asAlice(t *testing.T) {
	actual := account
	t.Cleanup(func() { account = actual })
	account = func() (home, name string) { return "/usr/alice", "alice" }
}

func TestPath(t *testing.T) {
	asAlice(t)
	for _, c := range []struct{ base, path, want string }{
		{"/usr/alice/study", "/usr/alice/study/speech/a.wav", "speech/a.wav"},
		{"/usr/alice/study", "/usr/alice/data/a.wav", "../data/a.wav"},
		{"/tmp/study", "/usr/alice/data/a.wav", "~/data/a.wav"},
		{"/usr/alice/study", "/scratch/alice/a.wav", "../../../scratch/USER/a.wav"},
		{"/usr/alice/study", "/data/sets/vctk/alice/a.wav", "../../../data/sets/vctk/alice/a.wav"},
		{"/data", "/data/alice/a.wav", "alice/a.wav"},
		{"/data", "builtin:pluck", "builtin:pluck"},
		{"", "/data/a.wav", "/data/a.wav"},
	} {
		if got := Base(c.base).Path(c.path); got != c.want {
			t.Errorf("%s from %s is %s, want %s", c.path, c.base, got, c.want)
		}
	}
}

func TestText(t *testing.T) {
	asAlice(t)
	for text, want := range map[string]string{
		`signals: [/usr/alice/my study/a.wav, "/usr/alice/My Data/**"]`: `signals: [a.wav, "../My Data/**"]`,
		"signals=/usr/alice/data":                                 "signals=../data",
		`File "/usr/alice/venv/x.py", line 3`:                     `File "../venv/x.py", line 3`,
		"https://example.org/a/b, bit /s/channel, 1/2/3, a/usr/b": "https://example.org/a/b, bit /s/channel, 1/2/3, a/usr/b",
	} {
		if got := Base("/usr/alice/my study").Text(text); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}
