package study

import (
	"crypto/sha256"
	"fmt"
	"os"
	"path"
	"path/filepath"

	"audiorecon/harness/internal/config"
	"audiorecon/internal/atomicfile"
)

const fontFolder = "fonts"

// copyFonts puts the config's font files in the output folder, and makes the config name the
// copies. The figures can then be drawn again wherever the folder is moved.
func copyFonts(c *config.Config, dir string) error {
	for _, font := range c.FontFiles() {
		content, err := os.ReadFile(*font)
		if err != nil {
			*font = path.Join(fontFolder, filepath.Base(*font)) // drawing warns that it is missing
			continue
		}
		// Fonts from different folders may have the same name.
		*font = path.Join(fontFolder, fmt.Sprintf("%.4x", sha256.Sum256(content)), filepath.Base(*font))
		if err := atomicfile.Write(filepath.Join(dir, *font), content); err != nil {
			return err
		}
	}
	return nil
}

// findFonts makes the paths of a manifest's fonts start from the current folder.
func findFonts(c *config.Config, dir string) {
	for _, font := range c.FontFiles() {
		if !filepath.IsAbs(*font) {
			*font = filepath.Join(dir, *font)
		}
	}
}
