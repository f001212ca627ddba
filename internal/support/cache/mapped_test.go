package cache

import (
	"bytes"
	"os"
	"testing"
)

func TestAMappedEntryOutlastsItsFile(t *testing.T) {
	MapEntries()
	t.Cleanup(func() { mappings.Store(0) })
	c, key := Open(t.TempDir()), NewHasher("large").Sum()
	first, second := bytes.Repeat([]byte("first"), leastMapped), bytes.Repeat([]byte("2"), leastMapped)
	c.Put(key, first)
	gotFirst, _ := c.Get(key)
	c.Put(key, second)
	gotSecond, _ := c.Get(key)
	if err := os.RemoveAll(c.dir); err != nil {
		t.Fatal(err)
	}
	if !bytes.Equal(gotFirst, first) || !bytes.Equal(gotSecond, second) {
		t.Errorf("got %d and %d bytes, which are not those that were stored", len(gotFirst), len(gotSecond))
	}
}
