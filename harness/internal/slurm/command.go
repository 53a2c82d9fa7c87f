package slurm

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"slices"
	"strings"
	"time"
)

// run runs one of Slurm's commands and returns its standard output.
func run(ctx context.Context, input, program string, args ...string) (string, error) {
	command := exec.CommandContext(ctx, program, args...)
	var output, errorOutput strings.Builder
	command.Stdin = strings.NewReader(input)
	command.Stdout = &output
	command.Stderr = &errorOutput
	command.Env = slices.DeleteFunc(os.Environ(), interferes)
	command.WaitDelay = time.Second // a site's wrapper script may leave a child behind
	err := command.Run()
	switch {
	case err == nil, errors.Is(err, exec.ErrWaitDelay):
		return output.String(), nil
	case ctx.Err() != nil:
		return "", ctx.Err()
	case errors.Is(err, exec.ErrNotFound):
		return "", fmt.Errorf("%w; use a cluster's login node, or load its Slurm module", err)
	}
	return "", fmt.Errorf("%s failed (%w): %s", program, err, cmp.Or(strings.TrimSpace(errorOutput.String()), "no message"))
}

// interferes reports whether an environment variable would hide jobs from squeue,
// or set an option that we manage.
func interferes(variable string) bool {
	name, _, _ := strings.Cut(variable, "=")
	return strings.HasPrefix(name, "SQUEUE_") || name == "SBATCH_ARRAY_INX" || name == "SBATCH_WAIT"
}

// quote joins words so that a POSIX shell reads back exactly those.
func quote(words []string) string {
	const plain = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-+=%:,./"
	quoted := slices.Clone(words)
	for i, word := range quoted {
		if word == "" || strings.Trim(word, plain) != "" {
			quoted[i] = "'" + strings.ReplaceAll(word, "'", `'\''`) + "'"
		}
	}
	return strings.Join(quoted, " ")
}
