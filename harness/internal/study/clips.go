package study

import (
	"path"
	"slices"
)

// ClipSeconds is the length of the audio in the report.
const ClipSeconds = 5

// ClipCases lists the cases of which a clip is saved while they are solved, so that drawing the report
// again solves nothing. Examples that the config chooses need no clips, because their whole audio is kept.
func (p *Plan) ClipCases() []int {
	if p.Config.Examples != nil {
		return nil
	}
	return slices.Concat(p.Examples()...)
}

// ClipPaths says where the clips of case i are saved.
func (p *Plan) ClipPaths(i int) AudioPaths {
	prefix := path.Join("audio", p.Key(i))
	return AudioPaths{
		Reconstructed: prefix + "-reconstructed.wav",
		Observed:      prefix + "-observed.wav",
		Original:      prefix + "-reference.wav",
	}
}
