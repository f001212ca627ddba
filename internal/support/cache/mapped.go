package cache

import (
	"io"
	"os"
	"sync/atomic"
)

const (
	// leastMapped is the size from which mapping an entry costs less than reading it.
	leastMapped = 32 << 10
	// mostMapped is well below the number of mappings that a system allows a process.
	mostMapped = 8192
)

// mappings counts down the entries that may yet be mapped.
var mappings atomic.Int64

// MapEntries lets all caches map large entries into memory, which saves copying them. They stay mapped for good, so it
// is for a process that ends after its work.
func MapEntries() { mappings.Store(mostMapped) }

// readEntry returns the contents of a file, which must not be changed.
func readEntry(name string) ([]byte, error) {
	f, err := os.Open(name)
	if err != nil {
		return nil, err
	}
	defer func() { _ = f.Close() }()
	info, err := f.Stat()
	if err != nil {
		return nil, err
	}
	markUsed(name, info)
	if info.Size() >= leastMapped && mappings.Add(-1) >= 0 {
		if data := mapFile(f, int(info.Size())); data != nil {
			return data, nil
		}
	}
	data := make([]byte, info.Size())
	_, err = io.ReadFull(f, data)
	return data, err
}
