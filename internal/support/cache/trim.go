package cache

import (
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"
)

const (
	// suffix marks the cache's files. The folder is the user's choice and may hold others, which are never removed.
	suffix = ".errlint"

	trimEvery = time.Hour
	maxAge    = 7 * 24 * time.Hour
	maxSize   = 1 << 30
)

// Trim removes the entries that were not used for a week, and then the oldest of those over the size limit.
// It does nothing if any run has trimmed in the last hour.
func (c *Cache) Trim() {
	if c == nil {
		return
	}
	mark := filepath.Join(c.dir, "trimmed"+suffix)
	if info, err := os.Stat(mark); err == nil && time.Since(info.ModTime()).Abs() < trimEvery {
		return
	}
	if os.WriteFile(mark, []byte("errlint last trimmed its cache at this file's time.\n"), 0o666) == nil {
		c.trim(maxSize)
	}
}

func (c *Cache) trim(limit int64) {
	var size int64
	for _, info := range c.newestFirst() {
		age, name := time.Since(info.ModTime()), info.Name()
		abandoned := !strings.HasSuffix(name, suffix) && age > trimEvery // by a run killed while writing
		if size += info.Size(); size > limit || age > maxAge || abandoned {
			_ = os.Remove(filepath.Join(c.dir, name[:1], name))
		}
	}
}

func (c *Cache) newestFirst() []fs.FileInfo {
	var files []fs.FileInfo
	for _, digit := range "0123456789abcdef" {
		entries, _ := os.ReadDir(filepath.Join(c.dir, string(digit)))
		for _, entry := range entries {
			key, _, ours := strings.Cut(entry.Name(), suffix)
			if info, err := entry.Info(); err == nil && ours && len(key) == 2*len(Key{}) {
				files = append(files, info)
			}
		}
	}
	slices.SortFunc(files, func(a, b fs.FileInfo) int { return b.ModTime().Compare(a.ModTime()) })
	return files
}
