package plots

import (
	"context"
	"encoding/binary"
	"math"
	"net/http"
	"net/http/httptest"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"audiorecon/internal/testkit"
)

func silentWAV() []byte {
	const samples = 8000
	wav := binary.LittleEndian.AppendUint32([]byte("RIFF"), 36+2*samples)
	wav = append(wav, "WAVEfmt "...)
	for _, field := range []uint32{16, 1<<16 | 1, samples, 2 * samples, 16<<16 | 2} {
		wav = binary.LittleEndian.AppendUint32(wav, field)
	}
	wav = binary.LittleEndian.AppendUint32(append(wav, "data"...), 2*samples)
	return append(wav, make([]byte, 2*samples)...)
}

func reportText(t *testing.T, r Report) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "report.html")
	if err := r.Write(path); err != nil {
		t.Fatal(err)
	}
	return read(t, path)
}

func TestReportCapsItsSummary(t *testing.T) {
	t.Parallel()
	wantText(t, reportText(t, Report{Table: paperLike(1, 40, 4)}), "first 2000 of 3237 settings", "synthetic")
}

// probe sorts by SDR both ways, looks at the media, switches players, and leaves its findings in the title.
const probe = `<script>addEventListener("load", () => {
  const heading = [...document.querySelectorAll("#settings th")].find(h => h.textContent === "SDR (dB)");
  const sorted = () => (heading.click(), [...document.querySelectorAll("#settings tbody tr")].map(r => r.cells[heading.cellIndex].textContent));
  const [playing, next] = document.querySelectorAll("audio");
  Object.defineProperties(playing, {paused: {value: false}, currentTime: {value: 0.5}});
  next.dispatchEvent(new Event("play"));
  document.title = [sorted(), sorted(), next.currentTime, [...document.images].map(i => i.naturalWidth > 0),
    [...document.querySelectorAll("audio")].map(a => a.duration), document.querySelectorAll("marquee").length].join(" / ");
})</script>`

func TestReportInChromium(t *testing.T) {
	t.Parallel()
	const odd = `"><marquee>`
	at := func(pT, sdr float64) trial { return trial{odd, odd, pT, 0, 4, 0, sdr, -1} }
	table := tableOf(at(0.1, 10), at(0.2, math.Inf(1)), at(0.3, -2), at(0.4, 9))
	table.Name = odd
	table.Planned = 5
	_, out := write(t, table, []Figure{{Kind: "line", X: "pT", Title: odd}}, TableSpec{Rows: Names{"signal"}, Columns: Names{"model"}, Caption: odd})
	html := reportText(t, Report{Table: table, Figures: out.Figures, Tables: out.Tables, Config: odd, Provenance: []Fact{{Name: odd, Value: odd}}, Failures: []Failure{{Case: odd, Reason: odd}},
		Style: Style{Labels: map[string]string{"pT": odd, "Original": odd}},
		Clips: []Clip{{Case: odd, Reference: silentWAV(), Reconstructed: silentWAV()}}})
	wantText(t, html, "incomplete: 4 of 5 cases", "open approximation of PEMO-Q", "0.07")
	if strings.Contains(html, odd) {
		t.Error("users' text is not escaped")
	}

	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, _ *http.Request) { _, _ = w.Write([]byte(html + probe)) }))
	defer server.Close()
	chromium, flags := testkit.Chromium(t)
	ctx, cancel := context.WithTimeout(t.Context(), 2*time.Minute)
	defer cancel()
	dom, err := exec.CommandContext(ctx, chromium, append(flags, "--user-data-dir="+t.TempDir(), "--dump-dom", server.URL)...).Output()
	if err != nil {
		t.Fatal(err)
	}
	wantText(t, string(dom), "<title>−2.000,9.000,10.000,∞ / ∞,10.000,9.000,−2.000 / 0.5 / true,true / 1,1 / 0</title>")
}
