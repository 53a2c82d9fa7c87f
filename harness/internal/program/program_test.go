package program

import (
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"audiorecon/experiments"
)

// exampleFolder has code and data of every kind that a command may refer to.
func exampleFolder(t *testing.T) string {
	dir := t.TempDir()
	for _, name := range []string{
		"mine.py", "my file.py", "mine.m", "helper.m", "weights.pt", "other.pt", "unused.py", "notes.txt", "run.log", "model/weights.bin",
		"app/__main__.py", "app/core.py", "lib/a.py", "lib/deep/b.py", "lib/.git/HEAD", "lib/.hidden", "lib/__pycache__/a.pyc", "venv/python3",
	} {
		write(t, dir, name, "# "+name)
	}
	write(t, dir, "imports.py", "# import unused\nimport os, mine as m\nfrom lib.deep import b\nfrom installed import unused\nload('weights.pt')\nopen('notes.txt', 'w')")
	write(t, dir, "calls.m", "% mine\nx = helper(1);")
	write(t, dir, "run.sh", "python3 mine.py > run.log")
	return dir
}

func text(name, value string) Option { return Option{name, experiments.Value{Word: value}} }

func tracked(p *Program) string { return strings.Join(slices.Sorted(maps.Keys(p.Files)), " ") }

func TestEachFileIsTrackedOrWarnedOf(t *testing.T) {
	dir := exampleFolder(t)
	for _, c := range []struct {
		command, depends, ignore string // separated by |
		option                   Option
		tracked, warning         string
	}{
		{command: "python3|mine.py|--model=weights.pt", depends: "lib", tracked: "lib/a.py lib/deep/b.py mine.py weights.pt"},
		{command: "python3|mine.py|unused", tracked: "mine.py"},
		{command: "python3|-m|mine", tracked: "mine.py"},
		{command: "python3|-m|mine", depends: "./mine.py", tracked: "./mine.py"},
		{command: "python3|-m|lib.deep.b", tracked: "lib/a.py lib/deep/b.py"},
		{command: "python3|-c|import mine; mine.run()", tracked: "mine.py"},
		{command: "python3|app", tracked: "app/__main__.py app/core.py"},
		{command: "matlab|-batch|mine", tracked: "mine.m"},
		{command: "sh|-c|venv/python3 ./mine.py 2>>run.log", tracked: "mine.py"},
		{command: "sh|-c|python3 'my file.py'", tracked: "my file.py"},
		{command: "sh|-c|python3 mine.py weights.pt", tracked: "mine.py", warning: "its command refers to untracked files (weights.pt)"},
		{command: "python3|mine.py|--from=model", tracked: "mine.py", warning: "(model/weights.bin)"},
		{command: "python3|mine.py|--from=model", ignore: "model/", tracked: "mine.py"},
		{command: "sh|-c|cd lib && python3 a.py", warning: "no file of its code is tracked"},
		{command: "venv/python3|-m|installed", tracked: "venv/python3", warning: "no file of its code is tracked"},
		{command: "installed", depends: "notes.txt", tracked: "notes.txt"},
		{command: "sh|run.sh", tracked: "run.sh", warning: "run.sh refers to untracked files (mine.py)"},
		{command: "octave|calls.m", tracked: "calls.m", warning: "calls.m refers to untracked files (helper.m)"},
		{command: "python3|imports.py", depends: "lib", tracked: "imports.py lib/a.py lib/deep/b.py", warning: "(mine.py, weights.pt)"},
		{command: "python3|imports.py", ignore: "*.pt|lib/deep|mine.py", tracked: "imports.py", warning: "(lib/a.py)"},
		{command: "python3|mine.py", option: text("weights", "weights.pt"), tracked: "mine.py weights.pt"},
		{command: "python3|mine.py", option: text("weights", "./lib/a.py"), depends: "lib", tracked: "lib/a.py lib/deep/b.py mine.py"},
		{command: "python3|mine.py", option: text("weights", "model"), tracked: "mine.py", warning: "its option weights refers to untracked files (model/weights.bin)"},
		{command: "python3|mine.py", option: text("log_file", "notes.txt"), tracked: "mine.py", warning: "(notes.txt)"},
		{command: "python3|mine.py", option: text("file", "notes.txt"), ignore: "*.txt", tracked: "mine.py"},
	} {
		split := func(s string) []string { return strings.FieldsFunc(s, func(r rune) bool { return r == '|' }) }
		p := &Program{Command: split(c.command), Depends: split(c.depends), Ignore: split(c.ignore)}
		check(t, p.Resolve(dir, c.option))
		check(t, p.checkUnchanged())
		got := tracked(p.With([]Option{c.option}))
		warnings := strings.Join(p.UntrackedWarnings(), "\n")
		if got != c.tracked || (warnings == "") != (c.warning == "") || !strings.Contains(warnings, c.warning) {
			t.Errorf("%+v: tracks %q and warns %q", c, got, warnings)
		}
	}
	wantError(t, (&Program{Depends: []string{"absent"}}).Resolve(dir), "depends", "absent")
	wantError(t, (&Program{Ignore: []string{"[a"}}).Resolve(dir), "ignore", "[a")
}

func TestAnOptionsFileAffectsOnlyItsOwnCases(t *testing.T) {
	dir := exampleFolder(t)
	options := []Option{text("weights", "weights.pt"), text("weights", "other.pt")}
	before := &Program{Command: []string{"python3", "mine.py"}}
	after := *before
	check(t, before.Resolve(dir, options...))
	write(t, dir, "weights.pt", "edited")
	check(t, after.Resolve(dir, options...))
	for i, want := range []string{"weights.pt has changed", ""} {
		if got := after.With(options[i : i+1]).Change(before.With(options[i : i+1])); got != want {
			t.Errorf("%v: %q, want %q", options[i], got, want)
		}
	}
	wantError(t, before.checkUnchanged(), "weights.pt has changed", "`ignore`")
}

func TestLinkedFoldersAreFollowedOnce(t *testing.T) {
	dir := exampleFolder(t)
	for link, target := range map[string]string{"lib/app": "../app", "lib/alias": "deep", "app/back": "../lib", "lib/dangling": "absent", "lib/loop": "loop"} {
		if err := os.Symlink(target, filepath.Join(dir, link)); err != nil {
			t.Skip("needs symbolic links: ", err)
		}
	}
	p := &Program{Depends: []string{"lib"}}
	check(t, p.Resolve(dir))
	if got, want := tracked(p), "lib/a.py lib/app/__main__.py lib/app/core.py lib/deep/b.py"; got != want {
		t.Errorf("tracked %q, want %q", got, want)
	}
}

func TestOutputFoldersAreLeftOutOfDependsOrRefused(t *testing.T) {
	dir := t.TempDir()
	write(t, dir, "model/manifest.json", `{"format": "onnx"}`)
	write(t, dir, "results/a/manifest.json", `{"format": 2, "numerics": 1}`)
	write(t, dir, "results/a/results.csv", "")
	check(t, os.Mkdir(filepath.Join(dir, "empty"), 0o777))
	p := &Program{Depends: []string{"."}}
	check(t, p.Resolve(dir))
	if got := tracked(p); got != "model/manifest.json" {
		t.Errorf("tracked %q", got)
	}
	for out, refused := range map[string]bool{"results/a": false, "results/new": false, "empty": false, "..": false, ".": true, "model": true} {
		if err := p.CheckOutputFolder(filepath.Join(dir, out)); (err != nil) != refused {
			t.Errorf("--out %s gives %v", out, err)
		}
	}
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
		"helper.py (one of 2 files that differ) has changed": version("b", "a"),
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
