package cli

import (
	"embed"
	"fmt"
	"maps"
	"os"
	"path"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"audiorecon/configs"
	"audiorecon/harness/internal/config"
	"audiorecon/internal/atomicfile"
)

const schemaFile = "audiorecon.schema.json"

// starters has a folder for each config that comes with a script.
//
//go:embed starters
var starters embed.FS

var starterNames = []string{"own-python", "own-matlab"}

// startingFiles returns what init writes for a name, or nil.
func startingFiles(name string) map[string][]byte {
	if text, ok := configs.Text(name); ok {
		return map[string][]byte{name + ".yaml": text}
	}
	if !slices.Contains(starterNames, name) {
		return nil
	}
	files := map[string][]byte{}
	entries, _ := starters.ReadDir(path.Join("starters", name)) // embedded, so it cannot fail
	for _, e := range entries {
		files[e.Name()], _ = starters.ReadFile(path.Join("starters", name, e.Name()))
	}
	return files
}

func (a *app) init() *cobra.Command {
	names := append(configs.Names(), starterNames...)
	return &cobra.Command{
		Use:   "init [STUDY]",
		Short: "Write a shipped config to edit, with a schema for your editor",
		Long: "Write STUDY.yaml (default quick) and " + schemaFile + " in the current folder.\n" +
			"The shipped studies are " + strings.Join(configs.Names(), ", ") + ".\n" +
			strings.Join(starterNames, " and ") + " also write a script, as a starting point for your own method.",
		Example: "  audiorecon init declipping\n  audiorecon init own-python",
		Args:    takes(0, 1), ValidArgs: names,
		RunE: func(_ *cobra.Command, args []string) error {
			name := "quick"
			if len(args) > 0 {
				name = args[0]
			}
			files := startingFiles(name)
			if files == nil {
				return usagef("no shipped study is named %q; choose from %s", name, strings.Join(names, ", "))
			}
			return a.writeStartingFiles(name+".yaml", files)
		},
	}
}

func (a *app) writeStartingFiles(yaml string, files map[string][]byte) error {
	paths := slices.Sorted(maps.Keys(files))
	for _, path := range paths {
		if _, err := os.Lstat(path); err == nil {
			return fmt.Errorf("%s exists already; move it away first", path)
		}
	}
	schema, err := config.Schema()
	if err != nil {
		return err
	}
	files[schemaFile] = schema
	files[yaml] = append([]byte("# yaml-language-server: $schema="+schemaFile+"\n"), files[yaml]...)
	for path, text := range files {
		if err := atomicfile.Write(path, text); err != nil {
			return err
		}
	}
	fmt.Fprintf(a.stdout, "Wrote %s. Edit to suit, then: audiorecon run %s\n", strings.Join(paths, " and "), yaml)
	return nil
}

func (a *app) schema() *cobra.Command {
	return &cobra.Command{
		Use:     "schema",
		Short:   "Print the JSON Schema of a config",
		Example: "  audiorecon schema > " + schemaFile,
		Args:    takes(0, 0),
		RunE: func(*cobra.Command, []string) error {
			schema, err := config.Schema()
			if err == nil {
				_, err = a.stdout.Write(schema)
			}
			return err
		},
	}
}
