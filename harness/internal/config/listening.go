package config

import "audiorecon/harness/internal/ratings"

// Listening describes the study's listening test. Its JSON form is part of the manifest.
type Listening struct {
	// Anchors are names of the study's methods, or the low-pass anchors 3.5kHz and 7kHz.
	Anchors []string `json:"anchors,omitempty"`
	// Ratings is nil unless the section names files of ratings. It is empty until ReadRatings.
	Ratings *ratings.Screened `json:"ratings,omitempty"`

	ratingFiles []fileName
}

func (c *Config) listening() reader {
	return section([]field{
		{"anchors", many(text).into(&c.Listening.Anchors)},
		{"ratings", many(c.file()).into(&c.Listening.ratingFiles)},
	})
}
