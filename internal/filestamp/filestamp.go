// Package filestamp tells, without reading a file, that it has not changed since it was last read.
package filestamp

import (
	"fmt"
	"time"
)

// A Stamp is the same for a file only as long as its content is. It holds the time of the last
// change to the file's inode, which, unlike the modification time, no program can set back.
type Stamp struct {
	inode             uint64
	size              int64
	modified, changed int64 // Unix nanoseconds
}

// coarsestClock is the largest step in which a file system counts time. A file could be
// written twice within one step, and then have one stamp for two contents.
const coarsestClock = 2 * time.Second

// Of returns the stamp of a regular file. Take it before reading the file. ok is false if no stamp
// can be trusted: the file is missing or was changed a moment ago, or the system is Windows.
func Of(path string) (stamp Stamp, ok bool) {
	stamp, ok = read(path)
	return stamp, ok && time.Since(time.Unix(0, stamp.changed)) > coarsestClock
}

func (s Stamp) String() string { return fmt.Sprint(s.inode, s.size, s.modified, s.changed) }
