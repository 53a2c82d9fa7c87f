package page

import (
	"context"
	"fmt"
	"net/http"
	"net/http/httptest"
	"net/url"
	"os"
	"path/filepath"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"github.com/chromedp/chromedp"

	"audiorecon/internal/results"
	"audiorecon/internal/testkit"
)

// A tab is a page in Chromium, at the width of a phone.
type tab struct {
	*testing.T
	ctx context.Context
}

func startChromium(t *testing.T) context.Context {
	path, flags := testkit.Chromium(t)
	options := append(chromedp.DefaultExecAllocatorOptions[:], chromedp.ExecPath(path), chromedp.WSURLReadTimeout(time.Minute))
	for _, flag := range flags {
		name, value, hasValue := strings.Cut(strings.TrimPrefix(flag, "--"), "=")
		if hasValue {
			options = append(options, chromedp.Flag(name, value))
		} else {
			options = append(options, chromedp.Flag(name, true))
		}
	}
	ctx, cancel := context.WithTimeout(t.Context(), 5*time.Minute)
	t.Cleanup(cancel)
	ctx, cancel = chromedp.NewExecAllocator(ctx, options...)
	t.Cleanup(cancel)
	ctx, cancel = chromedp.NewContext(ctx)
	t.Cleanup(cancel)
	check(t, chromedp.Do(ctx, chromedp.EmulateViewport(360, 740)))
	return ctx
}

func (t tab) do(steps ...chromedp.Action[chromedp.Void]) {
	t.Helper()
	check(t.T, chromedp.Do(t.ctx, steps...))
}

// await waits until a condition holds. In it, audio lists the players, and playing the positions of those that play.
func (t tab) await(condition string) {
	t.Helper()
	const definitions = `const audio = [...document.querySelectorAll("audio")], playing = audio.flatMap((a, k) => a.paused ? [] : [k]).join();`
	poll := chromedp.PollFunction[bool](fmt.Sprintf("() => { %s return %s }", definitions, condition), chromedp.WithPollingInterval(20*time.Millisecond))
	if _, err := chromedp.Run(t.ctx, poll); err != nil {
		t.Fatalf("%s: %v", condition, err)
	}
}

func button(example, player int) chromedp.CSS {
	return chromedp.CSS(fmt.Sprintf(".example:nth-child(%d) .player:nth-child(%d) button", example, player))
}

// playAndSwitch jumps far into the signals, so that no player can reach that position by playing from the start.
func (t tab) playAndSwitch() {
	t.do(chromedp.Click(button(1, 1)))
	t.await(`playing === "0" && audio[0].currentTime > 0`)
	t.do(chromedp.Click(chromedp.CSS(".spectrogram"))) // at its centre
	t.await(`playing === "0" && audio[0].currentTime > 55`)

	t.do(chromedp.Focus(button(1, 1)), chromedp.KeyEvent("\t\r"))
	t.await(`playing === "1" && audio[1].currentTime > audio[0].currentTime`)
	t.await(`document.querySelector("[aria-pressed=true]").textContent === ` + fmt.Sprintf("%q", oddName))
	t.await(`Math.abs(audio[1].played.start(audio[1].played.length - 1) - audio[0].currentTime) < 0.25`)

	t.do(chromedp.KeyEvent("\r"))
	t.await(`playing === ""`)
	t.do(chromedp.Click(button(1, 3)))
	t.await(`playing === "2" && audio[2].currentTime > audio[1].currentTime`)

	t.do(chromedp.Click(button(2, 1)))
	t.await(`playing === "3" && audio[3].currentTime > 0 && audio[3].currentTime < 55`)
	t.await(`audio[4].readyState === 0 && audio[5].readyState === 0`)
	t.await(`document.images[1].naturalWidth > 0 && document.documentElement.scrollWidth <= innerWidth`)
}

func TestPlayingAndSwitchingInChromium(t *testing.T) {
	ctx := startChromium(t)
	dir := t.TempDir()
	index, err := testPage(t, 120, results.Naming{}).Write(dir)
	check(t, err)

	t.Run("from a file", func(t *testing.T) {
		page := tab{t, ctx}
		page.do(chromedp.Navigate((&url.URL{Scheme: "file", Path: filepath.ToSlash(index)}).String()))
		page.playAndSwitch()
	})

	t.Run("from a server that cannot send part of a file", func(t *testing.T) {
		var audioRequests atomic.Int32
		server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
			if strings.HasSuffix(r.URL.Path, ".wav") {
				audioRequests.Add(1)
			}
			file, _ := os.ReadFile(filepath.Join(dir, r.URL.Path)) // an empty answer fails the test
			w.Header().Set("Content-Length", fmt.Sprint(len(file)))
			_, _ = w.Write(file) // the browser may hang up
		}))
		defer server.Close()
		page := tab{t, ctx}
		page.do(chromedp.Navigate(server.URL + "/index.html"))
		page.await(`document.images[0].naturalWidth > 0`)
		if n := audioRequests.Load(); n > 0 {
			t.Errorf("%d audio files are loaded before any is played", n)
		}
		page.playAndSwitch()

		check(t, os.Remove(filepath.Join(dir, "examples", "audio", "2_B.wav")))
		page.do(chromedp.Click(button(2, 3)))
		page.await(`playing === "" && document.body.innerText.includes("The audio of B cannot be played.")`)
	})
}
