package golist

import (
	"context"
	"fmt"
	"maps"

	"github.com/errlint/errlint/internal/support/cache"
	"github.com/errlint/errlint/internal/support/parallel"
	"github.com/errlint/errlint/internal/support/plain"
)

// saved is a listing on the disk.
type saved struct {
	Stamp   fingerprint
	Entries []*entry
}

// listing returns the answer of go list for the patterns: the last one, if nothing that it depends on has changed.
// sources holds the files that it has looked at to tell.
func (l *Lister) listing(ctx context.Context, w *workspace, q Query, patterns []string) (_ *listing, sources map[string]*Source, _ error) {
	key := cache.NewHasher("listing", w.dir, fmt.Sprint(w.env), q.Tags).Text(patterns...).Sum()
	last, sightings := l.last[w.dir], l.sightings[w.dir]
	if last == nil {
		parallel.Do(func() { last = l.recall(w, key) }, func() { sightings = l.recallSightings(w) })
	}
	// The survey comes first, so that an edit during go list shows as a change next time.
	var before survey
	var isSound bool
	parallel.Do(func() { before = last.survey(w, q, key, sightings) }, func() { isSound = last.sound() })
	if len(q.Overlay) == 0 && !maps.Equal(before.sightings, sightings) {
		keep(l.Disk, keyOfSightings(w), &before.sightings)
	}
	// These flags make the go command read files that the survey does not cover.
	redirected := w.env.flag("modfile") != "" || w.env.flag("overlay") != ""
	if q.Distrust || redirected || !before.covers(w, patterns) || last.stamp != before.fingerprint || !isSound {
		entries, err := w.listAfresh(ctx, q, patterns, last)
		if err != nil {
			return nil, nil, err
		}
		stamp := before.fingerprint
		if !last.survey(w, q, key, before.sightings).equal(before) {
			// The answer may be of either state, or of neither, and must not be found when the first one is back.
			stamp, before.sources = fingerprint{}, nil
		}
		if len(q.Overlay) == 0 {
			keep(l.Disk, key, &saved{stamp, entries})
		}
		last = w.connect(entries, stamp)
	}
	if l.last == nil {
		l.last, l.sightings = map[string]*listing{}, map[string]map[string]sighting{}
	}
	l.last[w.dir], l.sightings[w.dir] = last, before.sightings
	return last, before.sources, nil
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

func keyOfSightings(w *workspace) cache.Key { return cache.NewHasher("sightings", w.dir).Sum() }

func (l *Lister) recallSightings(w *workspace) map[string]sighting {
	data, _ := l.Disk.Get(keyOfSightings(w))
	sightings, err := plain.Decode[map[string]sighting](data)
	if err != nil {
		return nil
	}
	return *sightings
}

func keep[T any](disk *cache.Cache, key cache.Key, value *T) {
	if disk == nil {
		return
	}
	if data, err := plain.Encode(value); err == nil {
		disk.Put(key, data)
	}
}
