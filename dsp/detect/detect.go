// Package detect finds damage in one channel of a recording whose original is
// not known: clipping, drop-outs and integer overflow.
//
// Clipping is found in two passes. A [Scanner] reads the whole channel, and finds
// the levels at which it is clipped throughout. [Clipping] then examines a block of
// a few seconds at a time, so that memory does not grow with the length.
// Set the samples of the [Dropouts] to zero in both passes, because a held sample can
// look like a clipping level. docs/restore.md describes the methods and their limits.
package detect

// signs are the two polarities, in the order of every array that is indexed by polarity.
var signs = [2]float64{1, -1}
