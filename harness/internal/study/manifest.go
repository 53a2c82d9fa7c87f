package study

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"runtime/debug"
	"slices"
	"sync"

	"audiorecon/data"
	"audiorecon/experiments"
	"audiorecon/harness/internal/config"
	"audiorecon/internal/atomicfile"
	"audiorecon/internal/results"
)

// format is the version of the output folder; docs/store.md describes it.
const format = 3

const manifestFile = "manifest.json"

// A Manifest is enough to rebuild a plan without the config or the audio.
type Manifest struct {
	Format   int            `json:"format"`
	Numerics int            `json:"numerics"`
	Program  string         `json:"program"`
	CPU      string         `json:"cpu"` // the paths that computed the results, once they are merged
	Config   *config.Config `json:"config"`
	// Attributes names the signals' attributes, without their prefix.
	Attributes []string `json:"attributes,omitempty"`
	Signals    []Signal `json:"signals"`
}

// A Signal says where a signal came from, and identifies its samples.
type Signal struct {
	data.Source
	// Checksum covers the sample rate and the samples that the study uses. It is not that of the file.
	Checksum string `json:"sha256"`
	Rate     int    `json:"rate"`
	Samples  int    `json:"samples"`
	Paper    int    `json:"paper,omitempty"`
	// Path is that of a user's file, from the config. In a manifest, Spec is the same.
	Path string `json:"path,omitempty"`
	// Attributes is parallel to the manifest's.
	Attributes []results.Value `json:"attributes,omitempty"`
}

// Version is the program's version, with its commit if the build recorded one.
var Version = sync.OnceValue(func() string {
	version := "0.3.0"
	if info, ok := debug.ReadBuildInfo(); ok {
		for _, s := range info.Settings {
			if s.Key == "vcs.revision" {
				version += fmt.Sprintf("+%.12s", s.Value)
			} else if s.Key == "vcs.modified" && s.Value == "true" {
				version += ".modified"
			}
		}
	}
	return version
})

func newManifest(c *config.Config) Manifest {
	return Manifest{Format: format, Numerics: experiments.Numerics, Program: Version(), Config: c}
}

// readVersioned reads a JSON file into dst, unless its format is not ours.
func readVersioned[T any](path string, dst *T) error {
	text, err := os.ReadFile(path)
	if err != nil {
		return err
	}
	var head struct {
		Format int `json:"format"`
	}
	err = json.Unmarshal(text, &head)
	if err == nil && head.Format > format {
		return fmt.Errorf("%s has format %d, and this audiorecon reads up to %d; upgrade it, or choose another folder", path, head.Format, format)
	}
	const remedy = "move it away and run the study again, which keeps the stored results"
	if err != nil || head.Format < 1 {
		return fmt.Errorf("%s is damaged or not audiorecon's; %s", path, remedy)
	}
	if err := json.Unmarshal(text, dst); err != nil {
		return fmt.Errorf("%s does not fit its format %d (%w); %s", path, head.Format, err, remedy)
	}
	return nil
}

// CheckFolder refuses a folder that this version must not write to.
func CheckFolder(dir string) error {
	if err := readVersioned(filepath.Join(dir, manifestFile), new(Manifest)); !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	return nil
}

// Open rebuilds the plan last run in dir.
func Open(dir string) (*Plan, error) {
	if info, err := os.Stat(dir); err == nil && !info.IsDir() {
		return nil, fmt.Errorf("%s is a file; name the study's output folder, such as results/NAME, or give a config to `run`", dir)
	}
	var m Manifest
	err := readVersioned(filepath.Join(dir, manifestFile), &m)
	if errors.Is(err, fs.ErrNotExist) {
		return nil, fmt.Errorf("%s holds no study: it has no %s", dir, manifestFile)
	}
	if err != nil {
		return nil, err
	}
	if m.Config != nil {
		findFonts(m.Config, dir)
	}
	return m.plan()
}

func (m Manifest) plan() (*Plan, error) {
	if m.Config == nil {
		return nil, errors.New("the manifest has no config; run the study again, which keeps the stored results")
	}
	p := emptyPlan(m)
	for _, s := range m.Signals {
		if _, err := p.addSignal(s, func(string) {}); err != nil {
			return nil, err
		}
	}
	return p, p.chooseExamples(func(string) {})
}

// Save makes p the current plan of dir. The manifest has no absolute path and no user name, so that it can be shared.
func (p *Plan) Save(dir string) error {
	if err := CheckFolder(dir); err != nil {
		return err
	}
	public := p.Manifest
	public.Config = p.Config.WithoutPrivatePaths()
	public.Signals = slices.Clone(p.Signals)
	for i, s := range public.Signals {
		public.Signals[i].Spec = cmp.Or(s.Path, s.Spec)
	}
	if err := copyFonts(public.Config, dir); err != nil {
		return err
	}
	text, err := json.MarshalIndent(public, "", "  ")
	if err != nil {
		return err
	}
	if err := atomicfile.Write(filepath.Join(dir, manifestFile), append(text, '\n')); err != nil {
		return err
	}
	return p.signalCache.save(dir)
}

// Exists reports whether dir holds a study.
func Exists(dir string) bool {
	_, err := os.Stat(filepath.Join(dir, manifestFile))
	return err == nil
}
