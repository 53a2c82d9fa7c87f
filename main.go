// Command audiorecon runs audio reconstruction experiments. See README.md.
package main

import (
	"os"

	"audiorecon/harness/cli"
)

func main() { os.Exit(cli.Main(os.Args[1:], os.Stdout, os.Stderr)) }
