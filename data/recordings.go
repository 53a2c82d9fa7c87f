package data

import (
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// SurveyURL is the folder of the ten whole recordings, in the repository of the
// declipping survey by Záviška, Rajmic, Ozerov and Rencker, at a pinned commit.
const SurveyURL = "https://raw.githubusercontent.com/rajmic/declipping2020_codes/" +
	"9b6c0e32c345e14fbda1a1b98b57c0c30507506c/Sounds/"

// A recordingSet is published WAV files, which are fetched from a pinned commit and are not normalized by default.
type recordingSet struct {
	// name is what a config calls the set.
	name string
	url  string
	// folder holds the files. It lies in the folder of the authors' files, or beside it.
	folder    string
	checksums map[string]string
}

var (
	sqamFull = &recordingSet{name: "sqam-full", url: SurveyURL, folder: "survey", checksums: surveyChecksums}

	// voiceBank is 20 clips of Valentini-Botinhao's speech corpus, doi:10.7488/ds/2117, as chosen by Mokrý and Rajmic.
	voiceBank = &recordingSet{
		name:      "voicebank",
		url:       "https://raw.githubusercontent.com/ondrejmokry/RegularizedAutoregression/1a965439f625e3cae8b88814ac3f4a1b3c082d3a/speech/",
		folder:    "speech",
		checksums: voiceBankChecksums,
	}

	// dpai is the eight clips of the deep prior audio inpainting study by Miotello and others.
	dpai = &recordingSet{
		name:      "dpai",
		url:       "https://raw.githubusercontent.com/sedemto/phain-tf/0a0e783377c7ca7e0b43db463380254038b5dd7f/dataset/DPAI_originals/",
		folder:    "spectrogram",
		checksums: dpaiChecksums,
	}

	recordingSets = []*recordingSet{sqamFull, voiceBank, dpai}
)

// findSet returns the set of a spec such as voicebank or voicebank:p232_030, or nil.
func findSet(spec string) (set *recordingSet, recording string) {
	name, recording, _ := strings.Cut(spec, ":")
	for _, set := range recordingSets {
		if set.name == name {
			return set, recording
		}
	}
	return nil, ""
}

func (set *recordingSet) names() []string {
	var names []string
	for _, file := range slices.Sorted(maps.Keys(set.checksums)) {
		names = append(names, strings.TrimSuffix(file, ".wav"))
	}
	return names
}

// fullName accepts a recording's name in any case. It may also lack its first or last parts, as a08 does, if that leaves one recording.
func (set *recordingSet) fullName(name string) (string, error) {
	matches := slices.DeleteFunc(set.names(), func(full string) bool {
		padded := "_" + strings.ToLower(full) + "_"
		part := "_" + strings.ToLower(name) + "_"
		return !strings.HasPrefix(padded, part) && !strings.HasSuffix(padded, part)
	})
	if len(matches) != 1 {
		return "", fmt.Errorf("%s has no signal %q; its signals are %s", set.name, name, strings.Join(set.names(), ", "))
	}
	return matches[0], nil
}

// resolve returns the sources of the set's own name, or of one recording's spec.
func (set *recordingSet) resolve(spec string) ([]Source, error) {
	names := set.names()
	if _, recording, isOne := strings.Cut(spec, ":"); isOne {
		name, err := set.fullName(recording)
		if err != nil {
			return nil, err
		}
		names = []string{name}
	}
	var sources []Source
	for _, name := range names {
		sources = append(sources, Source{name, set.name + ":" + name})
	}
	return sources, nil
}

// find returns the path of an intact copy of a recording.
func (set *recordingSet) find(dataDir, name string) (string, error) {
	file := name + ".wav"
	damaged := ""
	for _, dir := range []string{filepath.Join(dataDir, set.folder), filepath.Join(dataDir, "..", set.folder)} {
		path := filepath.Join(dir, file)
		if _, err := readPinned(dir, file, set.checksums[file]); err == nil {
			return path, nil
		}
		if exists(path) {
			damaged = path
		}
	}
	const remedy = "run `audiorecon fetch` with the study's name or config"
	if damaged != "" {
		return "", fmt.Errorf("%s cannot be read or has the wrong checksum; %s", damaged, remedy)
	}
	return "", fmt.Errorf("%w: %s is missing; %s, or name their folder with --data", ErrNotFetched, filepath.Join(dataDir, set.folder, file), remedy)
}

func (set *recordingSet) load(dataDir, recording string, e Excerpt) (Signal, []string, error) {
	name, err := set.fullName(recording)
	if err != nil {
		return Signal{}, nil, err
	}
	path, err := set.find(dataDir, name)
	if err != nil {
		return Signal{}, nil, err
	}
	e.Normalize = e.NormalizeFull
	s, warnings, err := e.load(path)
	s.Name = name
	return s, warnings, err
}

// missingFiles returns the checksums of the set's files that the sources need and dataDir lacks.
func (set *recordingSet) missingFiles(sources []Source, dataDir string) map[string]string {
	missing := map[string]string{}
	for _, s := range sources {
		own, name := findSet(s.Spec)
		if own != set {
			continue
		}
		if _, err := set.find(dataDir, name); err != nil {
			missing[name+".wav"] = set.checksums[name+".wav"]
		}
	}
	return missing
}

func exists(path string) bool {
	_, err := os.Stat(path)
	return err == nil
}
