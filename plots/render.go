package plots

import (
	"cmp"
	"fmt"
	"runtime"
	"sync"

	"audiorecon/plots/internal/figure"
	"audiorecon/plots/internal/folder"
	"audiorecon/plots/internal/markup"
	"audiorecon/plots/internal/pgf"
)

// drawing is a figure and the name of its files.
type drawing struct {
	figure.Drawing
	name string
}

// maxRenderers bounds memory: each holds a page of pixels.
const maxRenderers = 4

// render stores the drawings under prefix, and reports on them in their order.
func render(dest *folder.Folder, prefix string, drawings []drawing) (Output, error) {
	outputs := make([]Output, len(drawings))
	errs := make([]error, len(drawings))
	slots := make(chan struct{}, min(runtime.GOMAXPROCS(0), maxRenderers))
	var wg sync.WaitGroup
	for i, d := range drawings {
		slots <- struct{}{}
		wg.Go(func() {
			outputs[i], errs[i] = d.render(dest, prefix)
			<-slots
		})
	}
	wg.Wait()
	var out Output
	for _, o := range outputs {
		out.add(o)
	}
	return out, cmp.Or(errs...)
}

func (d drawing) render(dest *folder.Folder, prefix string) (Output, error) {
	layout := d.Chart.Layout()
	files, err := layout.Render()
	if err != nil {
		return Output{}, fmt.Errorf("figure %s: %w", d.name, err)
	}
	out := Output{Figures: []Drawn{{Name: d.name, Title: markup.Plain(d.Title), SVG: files.SVG}}}
	for _, w := range files.Warnings {
		out.warn("figure %s: %s", d.name, w)
	}
	base := prefix + d.name
	var source []byte
	if d.CSV != nil {
		source = pgf.Source(layout)
	}
	return out, cmp.Or(out.store(dest, base+".pdf", files.PDF), out.store(dest, base+".svg", files.SVG),
		out.store(dest, base+".png", files.PNG), out.store(dest, base+".csv", d.CSV), out.store(dest, base+".tex", source))
}

func (o *Output) add(p Output) {
	o.Figures = append(o.Figures, p.Figures...)
	o.Files = append(o.Files, p.Files...)
	o.Warnings = append(o.Warnings, p.Warnings...)
}

func (o *Output) warn(format string, args ...any) {
	o.Warnings = append(o.Warnings, fmt.Sprintf(format, args...))
}

// store writes a file, unless data is nil.
func (o *Output) store(dest *folder.Folder, path string, data []byte) error {
	if data == nil {
		return nil
	}
	full, err := dest.Write(path, data)
	if err == nil {
		o.Files = append(o.Files, full)
	}
	return err
}
