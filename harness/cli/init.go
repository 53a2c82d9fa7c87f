package cli

import (
	"fmt"
	"os"
	"strings"

	"github.com/spf13/cobra"

	"audiorecon/configs"
	"audiorecon/harness/internal/config"
	"audiorecon/internal/atomicfile"
)

const schemaFile = "audiorecon.schema.json"

func (a *app) init() *cobra.Command {
	return &cobra.Command{
		Use:   "init [STUDY]",
		Short: "Write a shipped config to edit, with a schema for your editor",
		Long: "Write STUDY.yaml (default quick) and " + schemaFile + " in the current folder.\n" +
			"The shipped studies are " + strings.Join(configs.Names(), ", ") + ".",
		Example: "  audiorecon init declipping",
		Args:    takes(0, 1), ValidArgs: configs.Names(),
		RunE: func(_ *cobra.Command, args []string) error {
			name := append(args, "quick")[0]
			text, ok := configs.Text(name)
			if !ok {
				return usagef("no shipped study is named %q; choose from %s", name, strings.Join(configs.Names(), ", "))
			}
			path := name + ".yaml"
			if _, err := os.Lstat(path); err == nil {
				return fmt.Errorf("%s exists already; move it away first", path)
			}
			schema, err := config.Schema()
			if err == nil {
				err = atomicfile.Write(schemaFile, schema)
			}
			if err == nil {
				err = atomicfile.Write(path, append([]byte("# yaml-language-server: $schema="+schemaFile+"\n"), text...))
			}
			if err == nil {
				fmt.Fprintf(a.stdout, "Wrote %s. Edit it, then: audiorecon run %[1]s\n", path)
			}
			return err
		},
	}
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
