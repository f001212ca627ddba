package golist

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
)

// The go command keeps an index of each folder's imports and build constraints, which makes listing three times as fast.
// It takes the index to hold for as long as the files keep their sizes and times of modification. An edit can keep both,
// as where a build system gives all files one time. The listing would then be wrong, and errlint would keep it until
// some other import or constraint changed. So the index is used only where it cannot be out of date.

// listAfresh runs go list, with the index if that is safe and pays. last tells which folders the answer is likely to have.
func (w *workspace) listAfresh(ctx context.Context, q Query, patterns []string, last *listing) ([]*entry, error) {
	// Filling the index means reading every package of every module that is used, which only later listings repay.
	// A machine that has never built anything, as in CI, is unlikely to ask again.
	if q.Distrust || isUnused(w.goCache) || last.mayFoolIndex(w, q) {
		return w.list(ctx, q, patterns, withoutIndex)
	}
	entries, err := w.list(ctx, q, patterns, withIndex)
	if err != nil {
		return nil, err
	}
	// Only the answer shows which vendored, replaced or skipped folders the imports lead to.
	if w.connect(entries, fingerprint{}).mayFoolIndex(w, q) {
		return w.list(ctx, q, patterns, withoutIndex)
	}
	return entries, nil
}

// indexUse says whether the go command may answer from its index.
type indexUse bool

const (
	withIndex    indexUse = true
	withoutIndex indexUse = false
)

// mayFoolIndex reports whether a Go file that the listing depends on may have changed and kept its time.
func (l *listing) mayFoolIndex(w *workspace, q Query) bool {
	for name := range l.inputs(w, q).files {
		if !isRead(name) {
			continue
		}
		found, err := stampOf(name)
		if err == nil && found.mayBeBackdated() {
			return true
		}
	}
	return false
}

// isUnused reports whether Go's build cache is empty, or nearly so. Its entries are spread evenly over 256 folders.
func isUnused(goCache string) bool {
	const sample = 16
	for i := range sample {
		if folder, err := os.Open(filepath.Join(goCache, fmt.Sprintf("%02x", i))); err == nil {
			names, _ := folder.Readdirnames(1)
			_ = folder.Close()
			if len(names) > 0 {
				return false
			}
		}
	}
	return true
}
