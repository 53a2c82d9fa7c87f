package data

import (
	"fmt"
	"os"
	"path/filepath"
)

// SurveyURL is the folder of the ten whole recordings, in the repository of the
// declipping survey by Záviška, Rajmic, Ozerov and Rencker, at a pinned commit.
const SurveyURL = "https://raw.githubusercontent.com/rajmic/declipping2020_codes/" +
	"9b6c0e32c345e14fbda1a1b98b57c0c30507506c/Sounds/"

// surveyFolder holds the recordings. It lies in the folder of the authors' files, or beside it.
const surveyFolder = "survey"

// findRecording returns the path of an intact copy of a recording.
func findRecording(dataDir, name string) (string, error) {
	file := name + ".wav"
	damaged := ""
	for _, dir := range []string{filepath.Join(dataDir, surveyFolder), filepath.Join(dataDir, "..", surveyFolder)} {
		path := filepath.Join(dir, file)
		if _, err := readPinned(dir, file, surveyChecksums[file]); err == nil {
			return path, nil
		} else if exists(path) {
			damaged = path
		}
	}
	const remedy = "run `audiorecon fetch` with the study's name or config"
	if damaged != "" {
		return "", fmt.Errorf("%s cannot be read or has the wrong checksum; %s", damaged, remedy)
	}
	return "", fmt.Errorf("%w: %s is missing; %s, or name their folder with --data", ErrNotFetched, filepath.Join(dataDir, surveyFolder, file), remedy)
}

func loadRecording(dataDir, name string, e Excerpt) (Signal, []string, error) {
	i, err := sqamIndex(name)
	if err != nil {
		return Signal{}, nil, err
	}
	path, err := findRecording(dataDir, sqamNames[i])
	if err != nil {
		return Signal{}, nil, err
	}
	e.Normalize = e.NormalizeFull
	s, warnings, err := e.load(path)
	s.Name = sqamNames[i]
	return s, warnings, err
}

func exists(path string) bool {
	_, err := os.Stat(path)
	return err == nil
}
