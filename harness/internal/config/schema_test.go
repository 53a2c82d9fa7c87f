package config

import (
	"bytes"
	"encoding/json"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/santhosh-tekuri/jsonschema/v6"
	"gopkg.in/yaml.v3"
)

// writtenConfigs returns every config in the repository's files and docs.
func writtenConfigs(t *testing.T) (texts []string) {
	blocks := regexp.MustCompile("(?s)```yaml\n(.*?)```")
	err := filepath.WalkDir("../../..", func(path string, entry fs.DirEntry, err error) error {
		if err != nil || strings.HasPrefix(entry.Name(), ".") && entry.Name() != ".." || entry.Name() == "bin" || entry.Name() == "results" {
			if err == nil && entry.IsDir() {
				return fs.SkipDir
			}
			return err
		}
		if extension := filepath.Ext(path); extension == ".yaml" || extension == ".md" {
			text, err := os.ReadFile(path)
			if extension == ".yaml" {
				texts = append(texts, string(text))
			}
			for _, block := range blocks.FindAllStringSubmatch(string(text), -1) {
				texts = append(texts, block[1])
			}
			return err
		}
		return nil
	})
	if err != nil || len(texts) < 30 {
		t.Fatal(len(texts), err)
	}
	return texts
}

var spellings = []string{
	"slurm: {time: 30, memory: 2000}", "name: 2024", "name: 2024-01-31", "name: true", "grid: {window: Hann, tau: AUTO, bits: None}", "metrics: SDR",
	"grid: {pT: '0.5', snr: −3, length: [64 MS, 0.1s], channels: 2×, overlap: 7.5e1 %}", "excerpt: {normalize: Off, duration: All, channel: '2'}",
	"figures: {kind: Line, x: pT, title: 1, note: no, legend: false, size: [84mm, 50], ylim: [0, 1]}", "figures: {kind: best-rate, size: Page}", "tables: {}",
}

var invalidConfigs = []string{
	"figures: {x: pT}", "figures: {kind: line}", "figures: {kind: heatmap, x: pT}", "figures: {kind: line, x: pT, ylim: [1]}", "figures: {kind: line, x: pT, xlim: [1, 2, 3]}",
	"figures: {kind: line, x: pT, size: huge}", "figures: {kind: line, x: pT, size: [1, 2, 3]}", "figures: {kind: line, x: pT, filter: {bits: many}}",
	"signals: []", "name: ''", "name: [a]", "grid: {window: hanning}", "grid: {tau: {from: a, to: 1, step: 1}}", "grid: {tau: {from: 1, to: 2, step: 1, factor: 2}}",
	"methods: {}", "style: {labels: {a: [b]}}", "style: {order: {bits: {a: b}}}", "methods: {A: {command: [a], options: {n: [[1]]}}}", "audio: some",
}

// beyondASchema matches the refusals that depend on the file's text, on arithmetic,
// or on the study's columns, none of which a JSON Schema sees.
var beyondASchema = regexp.MustCompile(`one number or two|backslash|starts a comment|second YAML|limit of|does not lead|needs ms on|` +
	`and a grid sets|column already|unless a file under scores|is not one of (signal|sdr|bitrate)`)

func TestTheSchemaAgreesWithTheParser(t *testing.T) {
	text, err := Schema()
	if err != nil {
		t.Fatal(err)
	}
	compiler := jsonschema.NewCompiler()
	if document, err := jsonschema.UnmarshalJSON(bytes.NewReader(text)); err != nil || compiler.AddResource("schema.json", document) != nil {
		t.Fatal(err)
	}
	validator := compiler.MustCompile("schema.json")
	valid := append(writtenConfigs(t), spellings...)
	for _, c := range meanings {
		valid = append(valid, c.text)
	}
	all := slices.Concat(valid, invalidConfigs)
	for text := range mistakes {
		all = append(all, text)
	}
	for i, text := range all {
		_, parsed := Parse("study.yaml", []byte(text))
		if errors.Is(parsed, fs.ErrNotExist) { // the tables that the manual's configs name
			_, parsed = parse("study.yaml", ".", []byte(text))
		}
		if i < len(valid) && parsed != nil || i >= len(valid) && i < len(valid)+len(invalidConfigs) && parsed == nil {
			t.Errorf("%.200q: the parser says %v", text, parsed)
		}
		var tree any
		if yaml.Unmarshal([]byte(text), &tree) != nil || parsed != nil && beyondASchema.MatchString(parsed.Error()) {
			continue
		}
		asJSON, err := json.Marshal(tree)
		if err != nil {
			continue // an editor could not pass it to the schema either
		}
		tree, _ = jsonschema.UnmarshalJSON(bytes.NewReader(asJSON)) // just written
		if validated := validator.Validate(tree); (validated == nil) != (parsed == nil) {
			t.Errorf("%.200q: the parser says %v, and the schema %.600v", text, parsed, validated)
		}
	}
}
