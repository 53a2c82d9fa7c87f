package study

import (
	"errors"
	"path/filepath"
	"strings"

	"golang.org/x/sync/errgroup"

	"audiorecon/data"
	"audiorecon/harness/internal/config"
	"audiorecon/internal/portable"
	"audiorecon/internal/signalname"
)

// newSignals returns signals that have been named, and not yet read.
func newSignals(sources []data.Source, base portable.Base) []Signal {
	signals := make([]Signal, len(sources))
	for i, source := range sources {
		signals[i].Source = source
		if filepath.IsAbs(source.Spec) {
			signals[i].Path = strings.ToValidUTF8(base.Path(source.Spec), "\uFFFD")
		}
	}
	return signals
}

// IndexSignals finds signals by any name or path that a user may write for them.
func IndexSignals(signals []Signal) *signalname.Index {
	named := make([]signalname.Signal, len(signals))
	for i, s := range signals {
		named[i].Name = s.Name
		if s.Path != "" {
			named[i].Paths = append(named[i].Paths, s.Path)
		}
		if filepath.IsAbs(s.Spec) {
			named[i].Paths = append(named[i].Paths, s.Spec)
		}
	}
	return signalname.NewIndex(named)
}

// resolveGapTableNames lets a gap table name a signal in any of the ways that other tables may.
func resolveGapTableNames(c *config.Config, signals []Signal, names *signalname.Index) {
	for _, table := range c.GapTables {
		for i, row := range table.Rows {
			if n, err := names.Find(row.Signal); err == nil {
				table.Rows[i].Signal = signals[n].Name
			}
		}
	}
}

// readSignals fills in what only a signal's audio can tell. It reports all the files that cannot be used.
func (planner Planner) readSignals(signals []Signal, excerpt data.Excerpt, cache *signalCache) error {
	warnings := make([][]string, len(signals))
	problems := make([]error, len(signals))
	var group errgroup.Group
	group.SetLimit(max(1, planner.Workers))
	for i := range signals {
		group.Go(func() error {
			warnings[i], problems[i] = planner.readSignal(&signals[i], excerpt, cache)
			return nil
		})
	}
	_ = group.Wait() // the errors are in problems
	for i := range signals {
		for _, warning := range warnings[i] {
			planner.Warn(warning)
		}
		if errors.Is(problems[i], data.ErrNotFetched) {
			return problems[i]
		}
	}
	return errors.Join(problems...)
}

func (planner Planner) readSignal(s *Signal, excerpt data.Excerpt, cache *signalCache) (warnings []string, err error) {
	key, isCacheable := signalCacheKey(s.Spec, excerpt)
	if known, found := cache.get(key); isCacheable && found {
		s.Checksum = known.Checksum
		s.Rate = known.Rate
		s.Samples = known.Samples
		return nil, nil
	}
	audio, warnings, err := s.Load(planner.DataDir, excerpt)
	if err != nil {
		return warnings, err
	}
	s.Checksum = audio.Checksum()
	s.Rate = audio.Rate
	s.Samples = len(audio.Samples)
	s.Paper = audio.Paper
	// A file with a warning is read every time. That repeats the warning, and follows a new version of ffmpeg.
	if isCacheable && len(warnings) == 0 {
		cache.put(key, cachedSignal{s.Checksum, s.Rate, s.Samples})
	}
	return warnings, nil
}
