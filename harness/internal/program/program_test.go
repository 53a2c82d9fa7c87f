package program

import (
	"maps"
	"slices"
	"testing"
)

func TestWhichFilesAreTracked(t *testing.T) {
	dir := t.TempDir()
	for _, name := range []string{"mine.py", "weights.pt", "unused.py", "lib/a.py", "lib/deep/b.py", "lib/.git/HEAD", "lib/.hidden", "lib/__pycache__/a.pyc"} {
		write(t, dir, name, name)
	}
	p := Program{Command: []string{"python3", "mine.py", "--model=weights.pt"}, Depends: []string{"lib"}}
	check(t, p.Resolve(dir))
	want := []string{"lib/a.py", "lib/deep/b.py", "mine.py", "weights.pt"}
	if got := slices.Sorted(maps.Keys(p.Files)); !slices.Equal(got, want) {
		t.Errorf("tracked %q, want %q", got, want)
	}
	p.Depends = []string{"absent"}
	wantError(t, p.Resolve(dir), "depends", "absent")
}

func TestIdentityFollowsContentAndNotLocation(t *testing.T) {
	version := func(script, helper string, arguments ...string) *Program {
		dir := t.TempDir()
		write(t, dir, "mine.py", script)
		write(t, dir, "helper.py", helper)
		p := &Program{Command: append([]string{"python3", "mine.py"}, arguments...), Depends: []string{"helper.py"}}
		check(t, p.Resolve(dir))
		return p
	}
	first := version("a", "b")
	for want, p := range map[string]*Program{
		"":                        version("a", "b"),
		"mine.py has changed":     version("c", "b"),
		"its command has changed": version("a", "b", "-v"),
		"helper.py and 1 more of its files have changed": version("b", "a"),
	} {
		if got := p.Change(first); got != want || (p.Identity() == first.Identity()) != (want == "") {
			t.Errorf("change %q, want %q; identities %s and %s", got, want, p.Identity(), first.Identity())
		}
	}
}

// Stored results are found by this hash, so it must never change.
func TestIdentityIsThatOfTheRelease(t *testing.T) {
	p := Program{Command: []string{"python3", "mine.py"}, Files: map[string]string{"mine.py": "ab", "lib/a.py": "cd"}}
	if got, want := p.Identity(), "5f5a5bcbc7d9da662a961a84850478ba"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}
