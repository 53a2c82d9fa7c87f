package study

import (
	"crypto/sha256"
	"encoding/json"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"sync"

	"audiorecon/data"
	"audiorecon/internal/atomicfile"
	"audiorecon/internal/filestamp"
)

const signalCacheFile = "signal-cache.json"

// A signalCache remembers the checksums of the user's files, so that planning does not read unchanged
// ones again. It is only a shortcut: it may be deleted, and solving always checks the audio that it reads.
type signalCache struct {
	mutex sync.Mutex
	// earlier is what the folder had. current has the entries that this plan uses.
	earlier, current map[string]cachedSignal
}

type cachedSignal struct {
	Checksum string `json:"sha256"`
	Rate     int    `json:"rate"`
	Samples  int    `json:"samples"`
}

// signalCacheKey covers all that a signal's samples depend on. It is a hash, so that the cache shows no path.
func signalCacheKey(path string, excerpt data.Excerpt) (key string, ok bool) {
	stamp, ok := filestamp.Of(path)
	key = fmt.Sprintf("%.16x", sha256.Sum256(fmt.Appendf(nil, "%q %v %+v %s", path, stamp, excerpt, Version())))
	return key, ok && filepath.IsAbs(path)
}

func readSignalCache(dir string) *signalCache {
	c := &signalCache{current: map[string]cachedSignal{}}
	if dir == "" {
		return c
	}
	text, err := os.ReadFile(filepath.Join(dir, signalCacheFile))
	if err != nil || json.Unmarshal(text, &c.earlier) != nil {
		c.earlier = nil // every file is read again
	}
	return c
}

func (c *signalCache) get(key string) (cachedSignal, bool) {
	s, found := c.earlier[key]
	if !found || len(s.Checksum) != 2*sha256.Size || s.Rate <= 0 || s.Samples <= 0 {
		return cachedSignal{}, false
	}
	c.put(key, s)
	return s, true
}

func (c *signalCache) put(key string, s cachedSignal) {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	c.current[key] = s
}

// save keeps earlier entries too while they are few, so that a run on some of the signals does not forget the others.
func (c *signalCache) save(dir string) error {
	const maxEntries = 200_000
	if c == nil {
		return nil
	}
	all := maps.Clone(c.current)
	maps.Copy(all, c.earlier)
	if len(all) == len(c.earlier) {
		return nil
	}
	if len(all) > maxEntries {
		all = c.current
	}
	text, err := json.Marshal(all)
	if err != nil {
		return err
	}
	return atomicfile.Write(filepath.Join(dir, signalCacheFile), text)
}
