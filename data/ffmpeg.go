package data

import (
	"bytes"
	"fmt"
	"os/exec"
	"path/filepath"
	"strings"
)

// containers are the formats that ffmpeg may take a file for. Playlists and
// scripts, which name other files and addresses, are not among them.
const containers = "mp3,aac,mov,ogg,caf,w64,wav,aiff,flac,au,wv,ape,amr,dsf,nistsphere,matroska,asf,ac3,eac3,dts,tta,voc,avi,flv,mpegts"

// decodeWithFFmpeg writes the first audio stream of a local file to a WAV file,
// and returns ffmpeg's first error message, if any.
func decodeWithFFmpeg(program, from, to string) (message string, err error) {
	if from, err = filepath.Abs(from); err != nil {
		return "", err
	}
	var stderr bytes.Buffer
	cmd := exec.Command(program, "-nostdin", "-v", "error", "-protocol_whitelist", "file", "-format_whitelist", containers,
		"-guess_layout_max", "2", // do not invent a speaker layout for more channels
		"-i", "file:"+from, "-map", "0:a:0", "-map_metadata", "0", "-map_metadata", "0:s:a:0", "-fflags", "+bitexact",
		"-c:a", "pcm_f32le", "-rf64", "auto", "-f", "wav", "-y", "file:"+to)
	cmd.Stderr = &stderr
	err = cmd.Run()
	message, _, _ = strings.Cut(strings.TrimSpace(stderr.String()), "\n")
	if err != nil {
		return "", fmt.Errorf("ffmpeg could not read it either (%w): %.200s", err, message)
	}
	return message, nil
}
