package program

// This file finds the files that a command or a script mentions. It only matches
// text, so it misses a name that the program computes.

import (
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"audiorecon/harness/internal/textfile"
)

var (
	codeExtensions    = []string{".py", ".m", ".sh", ".bash", ".jl", ".r", ".js", ".pl", ".rb", ".lua", ".bat", ".ps1", ".jar", ".exe"}
	weightsExtensions = []string{".pt", ".pth", ".ckpt", ".onnx", ".safetensors", ".h5", ".keras", ".tflite"}

	interpreter  = regexp.MustCompile(`(?i)^(python[\d.]*|octave(-cli)?|matlab|julia|rscript|(ba|da|z)?sh|env)(\.exe)?$`)
	matlabCall   = regexp.MustCompile(`(?i)\b(matlab|octave)\b`)
	commentLine  = regexp.MustCompile(`(?m)^\s*[#%].*$`)
	redirection  = regexp.MustCompile(`(>|\btee\s+(-a\s+)?)\s*("[^"]*"|'[^']*'|[^\s;&|]+)`)
	word         = regexp.MustCompile("[^\\s\"'`;,=<>|&()\\[\\]{}]+")
	quotedText   = regexp.MustCompile(`"[^"\n]+"|'[^'\n]+'`)
	identifier   = regexp.MustCompile(`[A-Za-z]\w*`)
	pythonModule = regexp.MustCompile(`\s-m\s*(\w+)|\bfrom\s+\.*(\w+)[\w.]*\s+import\b|\bimport[ \t]+([\w., \t]+)`)
)

// maxListed bounds the search of a folder that is only mentioned, which may be a large data set.
const maxListed = 10_000

func hasExtension(name string, extensions []string) bool {
	return slices.Contains(extensions, strings.ToLower(filepath.Ext(name)))
}

func isInterpreter(name string) bool { return interpreter.MatchString(filepath.Base(name)) }

// isCode reports whether a file is a script or an executable of the user's.
func (p *Program) isCode(name string) bool {
	info, err := os.Stat(p.path(name))
	if err != nil || !info.Mode().IsRegular() || isInterpreter(name) {
		return false
	}
	return hasExtension(name, codeExtensions) || filepath.Ext(name) == "" && info.Mode()&0o111 != 0
}

func (p *Program) isFile(name string) bool {
	info, err := os.Stat(p.path(name))
	return err == nil && info.Mode().IsRegular()
}

// filesUnder lists a file or a folder's files. It is empty if there is no such name.
func (p *Program) filesUnder(name string) []string {
	found, _ := p.walkUpTo(name, maxListed) // what cannot be read cannot be used by the program either
	return found.files
}

// mentionedInCommand lists the files that the command mentions, as in
// `python3 -m mine`, `sh -c "python3 mine.py"`, `matlab -batch mine` and `python3 app`.
func (p *Program) mentionedInCommand() []string {
	text := strings.Join(p.Command, " ")
	names := p.mentionedIn(text, ".", matlabCall.MatchString(text))
	for _, name := range append(p.arguments(), word.FindAllString(text, -1)...) {
		if p.isFile(filepath.Join(name, "__main__.py")) {
			names = append(names, p.filesUnder(name)...)
		}
	}
	return names
}

// mentionedIn lists the files under dir that text names, imports as Python modules or calls as MATLAB functions.
func (p *Program) mentionedIn(text, dir string, isMATLAB bool) (names []string) {
	text = redirection.ReplaceAllString(text, " ")
	candidates := word.FindAllString(text, -1)
	for _, quoted := range quotedText.FindAllString(text, -1) {
		candidates = append(candidates, quoted[1:len(quoted)-1])
	}
	if isMATLAB {
		for _, function := range identifier.FindAllString(text, -1) {
			candidates = append(candidates, function+".m")
		}
	}
	for _, module := range pythonModules(text) {
		candidates = append(candidates, module+".py")
		for _, name := range p.filesUnder(filepath.Join(dir, module)) {
			if filepath.Ext(name) == ".py" || hasExtension(name, weightsExtensions) {
				names = append(names, name)
			}
		}
	}
	slices.Sort(candidates)
	for _, name := range slices.Compact(candidates) {
		if !filepath.IsAbs(name) {
			name = filepath.Join(dir, name)
		}
		if p.isFile(name) {
			names = append(names, name)
		}
	}
	return names
}

// pythonModules lists the top-level modules that text imports or runs with -m.
func pythonModules(text string) (modules []string) {
	for _, match := range pythonModule.FindAllStringSubmatch(text, -1) {
		for item := range strings.SplitSeq(match[1]+match[2]+match[3], ",") {
			// The first word of "a.b as c" is a.
			if words := strings.Fields(strings.ReplaceAll(item, ".", " ")); len(words) > 0 {
				modules = append(modules, words[0])
			}
		}
	}
	return modules
}

// mentionedInScript lists the code and the weights that a script mentions. Its other files are as likely to be output.
func (p *Program) mentionedInScript(script string) (names []string) {
	raw, err := textfile.Read(p.path(script), largeFile)
	if err != nil || slices.Contains(raw, 0) { // it is compiled
		return nil
	}
	text := commentLine.ReplaceAllString(string(raw), "")
	isMATLAB := filepath.Ext(script) == ".m" || matlabCall.MatchString(text)
	for _, dir := range slices.Compact([]string{".", filepath.Dir(script)}) {
		names = append(names, p.mentionedIn(text, dir, isMATLAB)...)
	}
	return slices.DeleteFunc(names, func(name string) bool { return !p.isCode(name) && !hasExtension(name, weightsExtensions) })
}

// UntrackedWarnings says which files the program may read, although an edit to them would not make its cases run again.
func (p *Program) UntrackedWarnings() (warnings []string) {
	seen := map[string]bool{} // the files that are tracked or have been reported
	for _, sums := range []map[string]string{p.Files, p.OptionFiles} {
		for name := range sums {
			seen[p.path(name)] = true
		}
	}
	report := func(source string, names []string) {
		var untracked []string
		for _, name := range names {
			if !seen[p.path(name)] && !p.ignores(name) && !isInterpreter(name) {
				seen[p.path(name)] = true
				untracked = append(untracked, filepath.ToSlash(name))
			}
		}
		if len(untracked) == 0 {
			return
		}
		files := strings.Join(untracked[:min(len(untracked), 3)], ", ")
		if len(untracked) > 3 {
			files += " and more"
		}
		warnings = append(warnings, fmt.Sprintf("%s refers to untracked files (%s), so stored results are kept when they change; "+
			"list them or their folder under `depends`, or under `ignore` if the results do not depend on them", source, files))
	}

	inCommand := p.mentionedInCommand()
	for _, argument := range p.arguments()[1:] {
		inCommand = append(inCommand, p.filesUnderArgument(argument)...)
	}
	report("its command", inCommand)
	for _, o := range p.options {
		report("its option "+o.Name, append(p.mentionedIn(o.Value.Word, ".", false), p.filesUnderArgument(o.Value.Word)...))
	}
	tracksCode := p.Files[filepath.ToSlash(p.Command[0])] != "" && !isInterpreter(p.Command[0])
	for _, name := range slices.Sorted(maps.Keys(p.Files)) {
		// Installed packages are many, and do not import the user's files.
		if p.isCode(name) && !strings.Contains(name, "site-packages/") {
			tracksCode = true
			report(name, p.mentionedInScript(name))
		}
	}
	if !tracksCode && len(p.Depends) == 0 {
		warnings = append(warnings, "no file of its code is tracked, so stored results are kept when the program changes; list its code, or a file with its version, under `depends`")
	}
	return warnings
}

// filesUnderArgument is filesUnder, but text such as "." or "/" is not taken for a folder.
func (p *Program) filesUnderArgument(text string) []string {
	if strings.Trim(text, `./\`) == "" {
		return nil
	}
	return p.filesUnder(text)
}
