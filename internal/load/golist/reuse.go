package golist

import (
	"context"
	"fmt"

	"github.com/errlint/errlint/internal/support/cache"
	"github.com/errlint/errlint/internal/support/plain"
)

// saved is a listing on the disk.
type saved struct {
	Stamp   fingerprint
	Entries []*entry
}

// listing returns the answer of go list for the patterns: the last one, if nothing that it depends on has changed.
// texts holds the files that it has read to tell.
func (l *Lister) listing(ctx context.Context, w *workspace, q Query, patterns []string) (_ *listing, texts map[string][]byte, _ error) {
	key := cache.NewHasher("listing", w.dir, fmt.Sprint(w.env), q.Tags).Text(patterns...).Sum()
	last := l.last[w.dir]
	if last == nil {
		last = l.recall(w, key)
	}
	// The survey comes first, so that an edit during go list shows as a change next time.
	before := last.survey(w, q, key)
	// These flags make the go command read files that the survey does not cover.
	redirected := w.env.flag("modfile") != "" || w.env.flag("overlay") != ""
	if q.Distrust || redirected || !before.covers(w, patterns) || last.stamp != before.fingerprint || !last.sound() {
		entries, err := w.list(ctx, q, patterns)
		if err != nil {
			return nil, nil, err
		}
		stamp := before.fingerprint
		if !last.survey(w, q, key).equal(before) {
			// The answer may be of either state, or of neither, and must not be found when the first one is back.
			stamp, before.texts = fingerprint{}, nil
		}
		if l.Disk != nil && len(q.Overlay) == 0 {
			if data, err := plain.Encode(&saved{stamp, entries}); err == nil {
				l.Disk.Put(key, data)
			}
		}
		last = w.connect(entries, stamp)
	}
	if l.last == nil {
		l.last = map[string]*listing{}
	}
	l.last[w.dir] = last
	return last, before.texts, nil
}

// recall returns the listing that an earlier process saved, or else an empty one.
func (l *Lister) recall(w *workspace, key cache.Key) *listing {
	data, _ := l.Disk.Get(key)
	s, err := plain.Decode[saved](data)
	if err != nil {
		return new(listing)
	}
	return w.connect(s.Entries, s.Stamp)
}
