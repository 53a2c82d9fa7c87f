package cli

import (
	"context"
	"fmt"
	"path/filepath"

	"github.com/spf13/cobra"

	"audiorecon/harness/internal/listening"
	"audiorecon/harness/internal/listening/mushra"
	"audiorecon/internal/english"
)

func (a *app) exportMushra() *cobra.Command {
	return a.onExamples(&cobra.Command{
		Use:   "mushra CONFIG [key=value …] --out DIR",
		Short: "Write a MUSHRA listening test of the examples, for webMUSHRA",
		Long: "Write a listening test for webMUSHRA, with a trial for each example and a condition for each method.\n" +
			"The config's `examples:` chooses the cases, and `listening: {anchors: …}` the anchors. Cases that are not\n" +
			"stored with their audio are solved first. The test shows only codes. Their key file stays in the study's folder.",
		Example: "  audiorecon export mushra study.yaml --out test\n  audiorecon export mushra study.yaml listening.anchors=Degraded,3.5kHz --out webMUSHRA",
	}, a.writeMushra)
}

func (a *app) writeMushra(ctx context.Context, e exampleExport) error {
	design, err := mushra.NewDesign(e.plan, e.examples, a.warn)
	if err != nil {
		return usageError{err}
	}
	folder, err := a.solveExamples(ctx, e, design.Trials)
	if err != nil {
		return err
	}
	id, err := design.Export(folder, e.out, a.warn)
	if err != nil {
		return err
	}
	if isInside(e.studyDir, e.out) {
		a.warn(fmt.Sprintf("the study's folder is inside %s; do not serve that folder, because listeners could download the key", e.out))
	}
	config := mushra.ConfigPath(e.out, id)
	fmt.Fprintf(a.stdout, "Test: %s (a training page and %s)\n", config, english.Count(len(design.Trials), "trial"))
	fmt.Fprintf(a.stdout, "Key:  %s (the ratings cannot be read without it, so keep it, and do not serve it)\n", listening.KeyPath(e.studyDir, id))
	fmt.Fprintf(a.stdout, `To serve the test, get webMUSHRA from https://github.com/audiolabs/webMUSHRA, and install PHP. Then:
  1. Copy the contents of %s into webMUSHRA's folder configs.
  2. In webMUSHRA's folder, run: php -S 127.0.0.1:8000
  3. Open http://127.0.0.1:8000/?config=%s
webMUSHRA adds each listener's ratings to its file results/%s/mushra.csv. Name that file under listening.ratings in the config.
`, filepath.Dir(config), filepath.Base(config), id)
	return nil
}

// isInside reports whether path is below the folder dir.
func isInside(path, dir string) bool {
	path, err := filepath.Abs(path)
	for err == nil && path != filepath.Dir(path) {
		path = filepath.Dir(path)
		if isSamePath(path, dir) {
			return true
		}
	}
	return false
}
