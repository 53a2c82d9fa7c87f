package config

// Listening describes the study's listening test. Its JSON form is part of the manifest.
type Listening struct {
	// Anchors are names of the study's methods, or the low-pass anchors 3.5kHz and 7kHz.
	Anchors []string `json:"anchors,omitempty"`

	ratingFiles []fileName
}

func (c *Config) listening() reader {
	return section([]field{
		{"anchors", many(text).into(&c.Listening.Anchors)},
		{"ratings", many(c.file()).into(&c.Listening.ratingFiles)},
	})
}
