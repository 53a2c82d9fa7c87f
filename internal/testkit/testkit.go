// Package testkit finds the outside files and programs that some tests need.
package testkit

import (
	"os"
	"os/exec"
	"path/filepath"
	"testing"
)

// Published returns the folder of the authors' files, or skips the test.
func Published(t testing.TB) string {
	t.Helper()
	dir := os.Getenv("AUDIORECON_DATA")
	if dir == "" {
		t.Skip("needs the authors' files: run `audiorecon fetch` and set AUDIORECON_DATA to their folder")
	}
	return dir
}

// Survey returns the folder of the declipping survey's recordings and
// tables.csv, expected beside the authors' files, or skips the test.
func Survey(t testing.TB) string {
	t.Helper()
	dir := filepath.Join(Published(t), "..", "survey")
	if _, err := os.Stat(filepath.Join(dir, "tables.csv")); err != nil {
		t.Skip("needs the declipping survey's files in a folder named survey beside AUDIORECON_DATA")
	}
	return dir
}

// Program returns the path of a program, or skips the test.
func Program(t testing.TB, name string) string {
	t.Helper()
	path, err := exec.LookPath(name)
	if err != nil {
		t.Skipf("needs %s on PATH", name)
	}
	return path
}

// Chromium returns the path of Chromium, and flags that keep it from every host but 127.0.0.1. It skips the test if there is none.
func Chromium(t testing.TB) (path string, flags []string) {
	t.Helper()
	flags = []string{"--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking",
		"--disable-component-update", "--disable-sync", "--no-proxy-server", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"}
	if os.Geteuid() == 0 {
		flags = append(flags, "--no-sandbox")
	}
	return Program(t, "chromium"), flags
}

// SciPy makes python3 the first on PATH that has scipy, or skips the test.
func SciPy(t testing.TB) {
	t.Helper()
	for _, dir := range filepath.SplitList(os.Getenv("PATH")) {
		if exec.Command(filepath.Join(dir, "python3"), "-c", "import scipy").Run() == nil {
			t.Setenv("PATH", dir+string(filepath.ListSeparator)+os.Getenv("PATH"))
			return
		}
	}
	t.Skip("needs a python3 with scipy on PATH")
}

// Slurm skips a test that submits real jobs. It asks for a variable of its own,
// because SLURM_CONF is also set on real clusters, where tests must not submit jobs.
func Slurm(t testing.TB) {
	t.Helper()
	if os.Getenv("AUDIORECON_TEST_SLURM") == "" {
		t.Skip("submits real jobs: start Slurm with .ci/slurm and set AUDIORECON_TEST_SLURM=1")
	}
}
