package config

import (
	"errors"
	"fmt"
	"io/fs"
	"slices"

	"audiorecon/harness/internal/ratings"
)

// declareRatings gives the study the measure of ratings if it names their files. They are read once the output folder is known.
func (c *Config) declareRatings() error {
	if c.Listening.ratingFiles == nil {
		return nil
	}
	if slices.Contains(c.ownMeasureNames(), ratings.Measure) {
		return fmt.Errorf("%s is both the measure of listening.ratings and a metric or score of your own; call yours something else", ratings.Measure)
	}
	c.Listening.Ratings = new(ratings.Screened)
	return nil
}

// ReadRatings keeps the screened ratings in the config, so that a manifest needs no files. dir is the study's output
// folder, which has the keys of its tests. A file may be absent, because a config is written before its test is taken.
func (c *Config) ReadRatings(dir string) (*ratings.Screening, error) {
	var answers []ratings.Answer
	var warnings []string
	for _, file := range c.Listening.ratingFiles {
		if file.name == "none" {
			continue
		}
		more, err := ratings.ReadFile(file.path())
		if errors.Is(err, fs.ErrNotExist) {
			warnings = append(warnings, fmt.Sprintf("listening.ratings: %s does not exist, so it gives no ratings yet", file.path()))
		} else if err != nil {
			return nil, fmt.Errorf("listening.ratings: %w", err)
		}
		answers = append(answers, more...)
	}
	screened, err := ratings.OfStudy(answers, dir)
	if err != nil {
		return nil, fmt.Errorf("listening.ratings: %w", err)
	}
	screened.Warnings = append(warnings, screened.Warnings...)
	if c.Listening.Ratings != nil {
		c.Listening.Ratings = screened
	}
	return &screened.Screening, nil
}
