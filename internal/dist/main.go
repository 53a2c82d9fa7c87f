// Command dist builds the archives of a release, with their checksums, into the
// folder that it is given. Run it from the repository's root.
package main

import (
	"archive/tar"
	"archive/zip"
	"bytes"
	"compress/gzip"
	"crypto/sha256"
	"errors"
	"fmt"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
)

var systems = []string{"linux/amd64", "linux/arm64", "darwin/amd64", "darwin/arm64", "windows/amd64"}

func main() {
	if len(os.Args) < 2 {
		log.Fatal("usage: dist FOLDER [OS/ARCH …]")
	}
	targets := os.Args[2:]
	if len(targets) == 0 {
		targets = systems
	}
	if err := build(os.Args[1], targets); err != nil {
		log.Fatal(err)
	}
}

func build(out string, targets []string) error {
	if err := os.MkdirAll(out, 0o777); err != nil {
		return err
	}
	var sums []byte
	for _, target := range targets {
		name, archive, err := pack(target)
		if err == nil {
			err = os.WriteFile(filepath.Join(out, name), archive, 0o666)
		}
		if err != nil {
			return fmt.Errorf("%s: %w", target, err)
		}
		sums = fmt.Appendf(sums, "%x  %s\n", sha256.Sum256(archive), name)
		fmt.Println(filepath.Join(out, name))
	}
	return os.WriteFile(filepath.Join(out, "SHA256SUMS"), sums, 0o666)
}

// pack returns the archive for one system: a folder with the program, its manual and the licences.
func pack(target string) (name string, archive []byte, err error) {
	system, machine, _ := strings.Cut(target, "/")
	goTool := func(args ...string) (string, error) {
		cmd := exec.Command("go", args...)
		cmd.Env = append(os.Environ(), "CGO_ENABLED=0", "GOOS="+system, "GOARCH="+machine)
		cmd.Stderr = os.Stderr
		output, err := cmd.Output()
		return string(output), err
	}
	stage, err := os.MkdirTemp("", "audiorecon-dist-")
	if err != nil {
		return "", nil, err
	}
	defer func() { err = errors.Join(err, os.RemoveAll(stage)) }()
	name = "audiorecon-" + system + "-" + machine
	folder := filepath.Join(stage, name)
	_, errBuild := goTool("build", "-trimpath", "-buildvcs=auto", "-ldflags=-s -w", "-o", folder+string(filepath.Separator), ".")
	modules, errList := goTool("list", "-deps", "-f", "{{with .Module}}{{if not .Main}}{{.Path}} {{.Dir}}{{end}}{{end}}", ".")
	root, errRoot := goTool("env", "GOROOT")
	if err := errors.Join(errBuild, errList, errRoot); err != nil {
		return "", nil, err
	}
	if err := errors.Join(addManual(folder), addLicences(folder, modules+"Go "+root)); err != nil {
		return "", nil, err
	}
	var b bytes.Buffer
	if system == "windows" {
		w := zip.NewWriter(&b)
		err = errors.Join(w.AddFS(os.DirFS(stage)), w.Close())
		return name + ".zip", b.Bytes(), err
	}
	packed := gzip.NewWriter(&b)
	w := tar.NewWriter(packed)
	err = errors.Join(w.AddFS(os.DirFS(stage)), w.Close(), packed.Close())
	return name + ".tar.gz", b.Bytes(), err
}

func addManual(folder string) error {
	for _, name := range []string{"README.md", "LICENSE"} {
		text, err := os.ReadFile(name)
		if err == nil {
			err = os.WriteFile(filepath.Join(folder, name), text, 0o666)
		}
		if err != nil {
			return err
		}
	}
	return os.CopyFS(filepath.Join(folder, "docs"), os.DirFS("docs"))
}

var noticeName = regexp.MustCompile(`(?i)^(licen[sc]e|copying|notice)`)

// addLicences collects the notices that must be distributed with a binary.
// Each line of modules has a module's name and its folder.
func addLicences(folder, modules string) error {
	var text []byte
	for _, line := range slices.Compact(slices.Sorted(strings.Lines(modules))) {
		module, dir, _ := strings.Cut(strings.TrimSpace(line), " ")
		entries, err := os.ReadDir(dir)
		if err != nil {
			return err
		}
		for _, e := range entries {
			if e.IsDir() || !noticeName.MatchString(e.Name()) {
				continue
			}
			notice, err := os.ReadFile(filepath.Join(dir, e.Name()))
			if err != nil {
				return err
			}
			text = fmt.Appendf(text, "==== %s, %s\n\n%s\n", module, e.Name(), notice)
		}
	}
	return os.WriteFile(filepath.Join(folder, "THIRD-PARTY-LICENSES.txt"), text, 0o666)
}
