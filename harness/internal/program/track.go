package program

// This file finds the files whose content is part of a result's key.

import (
	"fmt"
	"os"
	"path"
	"path/filepath"
	"regexp"
	"strings"
)

// A fileSet has the checksums of some of a program's files.
type fileSet struct {
	program *Program
	sums    map[string]string // by the name that the user wrote
	paths   map[string]bool   // the same files by absolute path, as one file may have several names
}

func (p *Program) newFileSet() *fileSet {
	return &fileSet{p, map[string]string{}, map[string]bool{}}
}

// add does nothing unless name is a regular file that is not ignored.
func (s *fileSet) add(name string) (err error) {
	file := s.program.path(name)
	if info, statErr := os.Stat(file); statErr == nil && info.Mode().IsRegular() && !s.program.ignores(name) {
		s.paths[file] = true
		s.sums[filepath.ToSlash(name)], err = checksum(file, info)
	}
	return err
}

func (s *fileSet) has(name string) bool { return s.paths[s.program.path(name)] }

// track sets Files, and sets OptionFiles to those of optionValues that are other files.
func (p *Program) track(optionValues []string) error {
	for _, pattern := range p.Ignore {
		if _, err := path.Match(filepath.ToSlash(pattern), ""); err != nil {
			return fmt.Errorf("ignore: %q: %w", pattern, err)
		}
	}
	files := p.newFileSet()
	for _, name := range p.arguments() {
		if err := files.add(name); err != nil {
			return err
		}
	}
	for _, name := range p.Depends {
		found, err := p.walk(name)
		for i := 0; i < len(found.files) && err == nil; i++ {
			err = files.add(found.files[i])
		}
		if err != nil {
			return fmt.Errorf("depends: %w", err)
		}
	}
	// A file is not added under a second name, so that the key of a config that lists it in `depends` stays the same.
	for _, name := range p.mentionedInCommand() {
		if !p.isCode(name) || files.has(name) {
			continue
		}
		if err := files.add(name); err != nil {
			return err
		}
	}
	p.Files = files.sums

	p.OptionFiles = map[string]string{}
	for _, name := range optionValues {
		if files.has(name) {
			continue
		}
		one := p.newFileSet()
		if err := one.add(name); err != nil {
			return fmt.Errorf("options: %w", err)
		}
		if one.has(name) {
			p.OptionFiles[name] = one.sums[filepath.ToSlash(name)]
		}
	}
	return nil
}

// arguments lists the command's arguments, and the value of each that has the form --model=weights.pt.
func (p *Program) arguments() (names []string) {
	for _, argument := range p.Command {
		names = append(names, argument)
		if _, value, _ := strings.Cut(argument, "="); value != "" {
			names = append(names, value)
		}
	}
	return names
}

var outputOptionName = regexp.MustCompile(`(?i)(^|_)(log|out|output|save|cache)(file|path)?(_|$)`)

// inputFileCandidates lists the text values of options, except those that seem to
// name a file that the program writes. Such a file would change during every run.
func inputFileCandidates(options []Option) (values []string) {
	for _, o := range options {
		if o.Value.Word != "" && !outputOptionName.MatchString(o.Name) && filepath.Ext(o.Value.Word) != ".log" {
			values = append(values, o.Value.Word)
		}
	}
	return values
}

// ignores reports whether a pattern of Ignore matches name or a folder above it.
// A pattern without a slash is compared with the last element of the path.
func (p *Program) ignores(name string) bool {
	for _, pattern := range p.Ignore {
		pattern = path.Clean(filepath.ToSlash(pattern))
		for rest := path.Clean(filepath.ToSlash(name)); rest != path.Dir(rest); rest = path.Dir(rest) {
			compared := rest
			if !strings.Contains(pattern, "/") {
				compared = path.Base(rest)
			}
			if matched, _ := path.Match(pattern, compared); matched { // track has checked the pattern
				return true
			}
		}
	}
	return false
}
