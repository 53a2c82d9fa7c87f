package cli

import (
	"math"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/floats"
)

// pageTexts returns the headings and the labels of a page.
func pageTexts(t *testing.T, dir string) string {
	t.Helper()
	var texts []string
	for _, match := range regexp.MustCompile(`(?:<h2.*?>|<button.*?<span>)(.*?)</(?:h2|span)>`).FindAllStringSubmatch(read(t, dir, "index.html"), -1) {
		texts = append(texts, match[1])
	}
	return strings.Join(texts, "; ")
}

func TestThePageSolvesOnlyTheAudioThatItLacks(t *testing.T) {
	home, dir := methodStudy(t, "figures: [{kind: bar, x: method}]\n")
	manifest := read(t, dir, "manifest.json")
	site := filepath.Join(home, "site")
	export := []string{"export", "page", filepath.Join(home, "study.yaml"), "examples.signal=bell.wav", "examples.clip_sdr=5", "--study", dir, "--out", site}
	wantText(t, succeed(t, export...), "4 cases to solve again, for the audio", "may not be yours to publish")
	wantText(t, succeed(t, export...), "4 stored, 0 to run")
	if read(t, dir, "manifest.json") != manifest {
		t.Error("the export has changed the manifest")
	}
	if got := pageTexts(t, site); got != "bell, input SDR = 5 dB; Original; Input; Synthesis; Analysis, window: rectangular; Analysis, window: hann" {
		t.Fatal(got)
	}
	// Each player is the case that it says, at the original's gain: it has the SDR that is printed under it.
	html := read(t, site, "index.html")
	files := regexp.MustCompile(`<audio src="(.*?)"`).FindAllStringSubmatch(html, -1)
	scores := regexp.MustCompile(`<dd>(.*?) dB`).FindAllStringSubmatch(html, -1)
	original := readAudio(t, filepath.Join(site, files[0][1])).channels[0]
	for n, file := range files[1:] {
		x := readAudio(t, filepath.Join(site, file[1])).channels[0]
		sdr := 20 * math.Log10(floats.Norm(original, 2)/floats.Distance(original, x, 2))
		if math.Abs(sdr-numbers(t, scores[n][1:])[0]) > 0.01 {
			t.Errorf("%s has %.3f dB, and the page says %s", file[1], sdr, scores[n][1])
		}
	}
	expect(t, 2, "is a study's output folder", slices.Concat(export, []string{"--out", dir})...)
	expect(t, 2, "nothing to export", slices.Concat(export, []string{"examples.clip_sdr=7"})...)
}

func TestTheReportFollowsTheExamples(t *testing.T) {
	home, dir := methodStudy(t, "figures: [{kind: bar, x: method}]\n")
	said := succeed(t, "run", filepath.Join(home, "study.yaml"), "--out", dir, "examples={signal: bell, clip_sdr: 5, method: Analysis}")
	wantText(t, said, "2 cases to solve again, for the audio")
	succeed(t, "plot", dir)
	names, _ := players(t, dir)
	report := read(t, dir, "report.html")
	if names != "Original; Degraded; Analysis window=rectangular; Analysis window=hann; " || strings.Count(report, `class="players"`) != 1 {
		t.Errorf("the players are %s", names)
	}
	wantText(t, report, "<h3>bell clip_sdr=5</h3>")
}

func TestAPageOfAStudyWithoutMethods(t *testing.T) {
	_, home := tinyStudy(t)
	site := filepath.Join(home, "site")
	succeed(t, "export", "page", filepath.Join(home, "tiny.yaml"), "model=analysis,synthesis", "examples={pT: 0.3, pTF: 0, bits: 4}", "--study", filepath.Join(home, "out"), "--out", site)
	wantText(t, pageTexts(t, site), "a, p<sub>T</sub> = 30 %", "; Original; Degraded; model: analysis; model: synthesis")
}

func TestAPageNamesAParameterAsTheConfigGivesIt(t *testing.T) {
	_, home := tinyStudy(t)
	site := filepath.Join(home, "site")
	succeed(t, "export", "page", filepath.Join(home, "tiny.yaml"), "overlap=50%,75%", "examples={pT: 0.3, pTF: 0, bits: 4}", "--study", filepath.Join(home, "out"), "--out", site)
	wantText(t, pageTexts(t, site), "; Degraded; overlap = 50 %; overlap = 75 %")
}
