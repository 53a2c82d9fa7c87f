package config

import (
	"errors"
	"fmt"
	"io"
	"regexp"
	"strings"
	"unicode/utf8"

	"gopkg.in/yaml.v3"

	"audiorecon/harness/internal/textfile"
)

// document turns a file's bytes into its one YAML document.
func document(file string, raw []byte) (node, error) {
	text, err := toUTF8(file, raw)
	if err != nil {
		return node{}, err
	}
	var root *yaml.Node
	decoder := yaml.NewDecoder(strings.NewReader(text))
	for {
		var doc yaml.Node
		err := decoder.Decode(&doc)
		if errors.Is(err, io.EOF) {
			break
		}
		if err != nil {
			return node{}, explainSyntax(file, text, err)
		}
		switch {
		case len(doc.Content) == 0 || doc.Content[0].Tag == "!!null": // an empty document is ignored
		case root != nil:
			return node{}, fmt.Errorf("%s:%d: a second YAML document starts here; remove the --- or keep one study in each file", file, doc.Line)
		default:
			root = doc.Content[0]
		}
	}
	if root == nil {
		return node{}, fmt.Errorf("%s is empty; `audiorecon init` writes a config to start from", file)
	}
	budget := maxNodes
	if !withinLimits(root, &budget, 0) {
		return node{}, fmt.Errorf("%s: its aliases or nesting exceed the limit of %d values and %d levels", file, maxNodes, maxDepth)
	}
	return node{root, file, "the config"}, nil
}

// withinLimits reports whether n stays within the limits once aliases are expanded.
// budget is the number of nodes that are still allowed.
func withinLimits(n *yaml.Node, budget *int, depth int) bool {
	*budget--
	if *budget < 0 || depth > maxDepth {
		return false
	}
	if n.Kind == yaml.AliasNode {
		return withinLimits(n.Alias, budget, depth+1)
	}
	for _, child := range n.Content {
		if !withinLimits(child, budget, depth+1) {
			return false
		}
	}
	return true
}

func toUTF8(file string, raw []byte) (string, error) {
	text := textfile.Decode(raw)
	for i, line := range strings.Split(text, "\n") {
		if !utf8.ValidString(line) {
			return "", fmt.Errorf("%s:%d: this line is not UTF-8; save the file as UTF-8", file, i+1)
		}
	}
	return text, nil
}

// commonSyntaxErrors are the mistakes for which the YAML parser's own message is unclear.
var commonSyntaxErrors = []struct {
	line   *regexp.Regexp
	advice string
}{
	{regexp.MustCompile(`^ *\t+ *[^\s#]`), "indent with spaces, not tabs"},
	{regexp.MustCompile(`^[^#"']*\x{a0}`), "use plain spaces, not non-breaking ones"},
	{regexp.MustCompile("^```"), "remove the Markdown fence around the config"},
	{regexp.MustCompile(`^[^#"']*[\s\[,]\*+[./\w-]*[./]`), `put a pattern that starts with * in quotes, as "*.wav"`},
	{regexp.MustCompile(`^[^#']*"[^"]*\\[^"\\]`), `a backslash in double quotes is an escape; use single quotes or /`},
}

func explainSyntax(file, text string, err error) error {
	cause := strings.TrimPrefix(err.Error(), "yaml: ")
	for i, line := range strings.Split(text, "\n") {
		for _, mistake := range commonSyntaxErrors {
			if mistake.line.MatchString(line) {
				return fmt.Errorf("%s:%d: %s (%s)", file, i+1, mistake.advice, cause)
			}
		}
	}
	return fmt.Errorf("%s is not valid YAML: %s", file, cause)
}
