package cli

import (
	"context"
	"fmt"

	"github.com/spf13/cobra"

	"audiorecon/internal/english"
)

func (a *app) exportPage() *cobra.Command {
	return a.onExamples(&cobra.Command{
		Use:   "page CONFIG [key=value …] --out DIR",
		Short: "Write a web page of audio examples, to publish with a paper",
		Long: "Write a static web page with a row for each example and a player for each method, with its scores and spectrogram.\n" +
			"The config's `examples:` chooses the cases. Those that are not stored with their audio are solved first.",
		Example: "  audiorecon export page study.yaml --out site\n  audiorecon export page declipping examples.clip_sdr=5 examples.signal=bell,reed --out site",
	}, a.writePage)
}

func (a *app) writePage(ctx context.Context, e exampleExport) error {
	folder, err := a.solveExamples(ctx, e, e.examples)
	if err != nil {
		return err
	}
	page, err := folder.Page(e.examples)
	if err != nil {
		return err
	}
	index, err := page.Write(e.out)
	if err != nil {
		return err
	}
	fmt.Fprintf(a.stdout, "Page: %s (%s)\n", index, english.Count(len(e.examples), "example"))
	fmt.Fprintln(a.stdout, "The folder holds the original recordings and audio made from them. They may not be yours to publish, so check their licences first.")
	return nil
}
