package cli

import (
	"bytes"
	"encoding/csv"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"audiorecon/data"
	"audiorecon/harness/internal/journal"
)

const asProgram = "AUDIORECON_TEST_AS_PROGRAM"

// TestMain lets the test binary stand in for the program, so that tests can
// kill it and Slurm can start it.
func TestMain(m *testing.M) {
	if len(os.Args) > 2 && os.Args[1] == asFake {
		fake(os.Args[2])
		return
	}
	if os.Getenv(asProgram) != "" {
		os.Exit(Main(os.Args[1:], os.Stdout, os.Stderr))
	}
	os.Exit(m.Run())
}

func check(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func program(t testing.TB, args ...string) *exec.Cmd {
	self, err := os.Executable()
	check(t, err)
	cmd := exec.Command(self, args...)
	cmd.Env = append(os.Environ(), asProgram+"=1")
	return cmd
}

// expect runs a command and checks its exit status and that its output has want.
func expect(t testing.TB, status int, want string, args ...string) string {
	t.Helper()
	var stdout, stderr bytes.Buffer
	got := Main(args, &stdout, &stderr)
	if got != status || !strings.Contains(stdout.String()+stderr.String(), want) {
		t.Fatalf("%q exits %d, want %d and %q:\n%s%s", args, got, status, want, &stdout, &stderr)
	}
	return stdout.String()
}

func write(t testing.TB, path, text string) string {
	t.Helper()
	check(t, os.MkdirAll(filepath.Dir(path), 0o777))
	check(t, os.WriteFile(path, []byte(text), 0o666))
	return path
}

func read(t testing.TB, path ...string) string {
	t.Helper()
	text, err := os.ReadFile(filepath.Join(path...))
	check(t, err)
	return string(text)
}

func builtin(t testing.TB, name string) []float64 {
	t.Helper()
	s, _, err := data.Source{Name: name, Spec: "builtin:" + name}.Load("", data.Excerpt{})
	check(t, err)
	return s.Samples
}

func writeAudio(t testing.TB, path string, rate int, e data.Encoding, channels ...[]float64) string {
	t.Helper()
	f, err := os.Create(write(t, path, ""))
	check(t, err)
	w, err := data.NewWriter(f, rate, len(channels), e)
	check(t, err)
	var interleaved []float64
	for i := range channels[0] {
		for _, x := range channels {
			interleaved = append(interleaved, x[i])
		}
	}
	check(t, w.Write(interleaved))
	check(t, w.Close())
	check(t, f.Close())
	return path
}

func readAudio(t testing.TB, path string) recording {
	t.Helper()
	r, err := (&app{stderr: io.Discard}).readWhole(path)
	check(t, err)
	return r
}

// tinyStudy writes a config of 12 quick cases on one short file, and returns
// the arguments that run it into a folder.
func tinyStudy(t testing.TB) (run func(dir string, more ...string) []string, home string) {
	home = t.TempDir()
	writeAudio(t, filepath.Join(home, "a.wav"), 16000, data.PCM16, builtin(t, "pluck")[:3000])
	config := write(t, filepath.Join(home, "tiny.yaml"), `
signals: [a.wav]
parameters: {length: 256, iterations: 20}
grid: {pT: [0.3, 0.6], pTF: [0, 0.1], bits: [4, 6, 8]}
`)
	return func(dir string, more ...string) []string {
		return append([]string{"run", config, "--no-plots", "--out", dir}, more...)
	}, home
}

// metrics returns results.csv without its timings.
func metrics(t testing.TB, dir string) string {
	t.Helper()
	rows, err := csv.NewReader(strings.NewReader(read(t, dir, "results.csv"))).ReadAll()
	check(t, err)
	var lines []string
	seconds := slices.Index(rows[0], "seconds")
	for _, row := range rows {
		lines = append(lines, strings.Join(slices.Delete(row, seconds, seconds+1), ","))
	}
	return strings.Join(lines, "\n")
}

func sameMetrics(t testing.TB, dir, reference string) {
	t.Helper()
	if got, want := metrics(t, dir), metrics(t, reference); got != want {
		t.Errorf("the results differ:\n%.600s\nwant\n%.600s", got, want)
	}
}

func contents(t testing.TB, dir string) journal.Contents {
	t.Helper()
	stored, err := journal.Read(dir)
	check(t, err)
	return stored
}

func journals(t testing.TB, dir string) []string {
	t.Helper()
	paths, err := filepath.Glob(filepath.Join(dir, "journal", "*"))
	check(t, err)
	return paths
}

// table returns the columns of a CSV file by name.
func table(t testing.TB, path ...string) map[string][]string {
	t.Helper()
	rows, err := csv.NewReader(strings.NewReader(read(t, path...))).ReadAll()
	check(t, err)
	columns := map[string][]string{}
	for _, row := range rows[1:] {
		for j, name := range rows[0] {
			columns[name] = append(columns[name], row[j])
		}
	}
	return columns
}

func numbers(t testing.TB, cells []string) (values []float64) {
	t.Helper()
	for _, cell := range cells {
		x, err := strconv.ParseFloat(cell, 64)
		check(t, err)
		values = append(values, x)
	}
	return values
}

// succeed runs a command that must succeed, and returns what it said on both streams.
func succeed(t testing.TB, args ...string) string {
	t.Helper()
	var output bytes.Buffer
	if status := Main(args, &output, &output); status != 0 {
		t.Fatalf("%q exits %d:\n%s", args, status, &output)
	}
	return output.String()
}

func wantText(t testing.TB, text string, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if !strings.Contains(text, part) {
			t.Errorf("%q is missing from:\n%.3000s", part, text)
		}
	}
}
