//go:build !unix

package filestamp

// read gives no stamp, because the modification time alone would miss a file that was replaced by a copy.
func read(string) (Stamp, bool) { return Stamp{}, false }
