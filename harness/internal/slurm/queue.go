package slurm

import (
	"context"
	"errors"
	"fmt"
	"os/exec"
	"slices"
	"strings"
	"time"
)

const (
	firstPause   = time.Second
	longestPause = 30 * time.Second
	maxFailures  = 40 // in a row: long enough for a controller to restart
)

var finalStates = []string{
	"BOOT_FAIL", "CANCELLED", "COMPLETED", "DEADLINE", "FAILED", "NODE_FAIL", "OUT_OF_MEMORY", "PREEMPTED", "REVOKED", "TIMEOUT",
}

// Active reports whether any task of the array has yet to end.
func Active(ctx context.Context, ids IDs) (bool, error) { return queued(ctx, ids.Array) }

// Wait blocks until both jobs have ended, in whatever way.
func Wait(ctx context.Context, ids IDs) error { return wait(ctx, ids, sleep) }

func wait(ctx context.Context, ids IDs, sleep func(context.Context, time.Duration) error) error {
	pause := firstPause
	failures := 0
	// The merge ends last unless it is cancelled, so one query a round is enough.
	for left := []string{ids.Merge, ids.Array}; len(left) > 0; {
		active, err := queued(ctx, left[0])
		switch {
		case ctx.Err() != nil:
			return ctx.Err()
		case err != nil:
			failures++
			if failures == maxFailures || errors.Is(err, exec.ErrNotFound) {
				return fmt.Errorf("cannot watch job %s, which may still be running: %w", left[0], err)
			}
		case active:
			failures = 0
		default:
			left = left[1:]
			failures = 0
			continue
		}
		if err := sleep(ctx, pause); err != nil {
			return err
		}
		pause = min(pause+pause/4, longestPause)
	}
	return nil
}

func sleep(ctx context.Context, d time.Duration) error {
	select {
	case <-ctx.Done():
		return ctx.Err()
	case <-time.After(d):
		return nil
	}
}

func queued(ctx context.Context, job string) (bool, error) {
	if job == "" {
		return false, nil
	}
	id, cluster, _ := strings.Cut(job, ";")
	args := []string{"--noheader", "--all", "--states=all", "--format=state=%T", "--jobs=" + id}
	if cluster != "" {
		args = append(args, "--clusters="+cluster)
	}
	output, err := run(ctx, "", "squeue", args...)
	if err != nil && !strings.Contains(err.Error(), "Invalid job id") { // Slurm forgets ended jobs
		return false, err
	}
	for line := range strings.Lines(output) {
		if state, ok := strings.CutPrefix(strings.TrimSpace(line), "state="); ok && !slices.Contains(finalStates, state) {
			return true, nil
		}
	}
	return false, nil
}
