package cli

import (
	"fmt"
	"io"
	"os"
	"time"

	"github.com/schollz/progressbar/v3"
	"golang.org/x/term"
)

// A progress shows a bar on a terminal, and a plain line now and then elsewhere.
type progress struct {
	w               io.Writer
	bar             *progressbar.ProgressBar
	start, lastLine time.Time
}

const (
	barSteps     = 10000
	lineInterval = 10 * time.Second
)

func newProgress(w io.Writer) *progress {
	p := &progress{w: w, start: time.Now(), lastLine: time.Now()}
	if f, ok := w.(*os.File); ok && term.IsTerminal(int(f.Fd())) {
		p.bar = progressbar.NewOptions(barSteps, progressbar.OptionSetWriter(w), progressbar.OptionSetWidth(30),
			progressbar.OptionThrottle(100*time.Millisecond), progressbar.OptionClearOnFinish(),
			progressbar.OptionSetPredictTime(false), progressbar.OptionSetElapsedTime(false))
	}
	return p
}

// show reports that a fraction of the work is done; state says it in words.
func (p *progress) show(fraction float64, state string) {
	if fraction > 0 && fraction < 1 {
		left := time.Duration(float64(time.Since(p.start)) * (1 - fraction) / fraction)
		state += fmt.Sprintf(", %v left", left.Round(time.Second))
	}
	if p.bar != nil {
		p.bar.Describe(state)
		_ = p.bar.Set(int(min(fraction, 1) * barSteps)) // fails only if the terminal does
	} else if time.Since(p.lastLine) >= lineInterval || fraction >= 1 {
		p.lastLine = time.Now()
		fmt.Fprintln(p.w, state)
	}
}

// clear makes room for other output.
func (p *progress) clear() {
	if p.bar != nil {
		_ = p.bar.Clear() // fails only if the terminal does
	}
}
