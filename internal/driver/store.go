package driver

import (
	"sync"

	"github.com/errlint/errlint/internal/support/cache"
	"github.com/errlint/errlint/internal/support/plain"
)

// store remembers results on disk, and the latest for each place in memory, so that a long life does not make it grow.
type store struct {
	disk    *cache.Cache
	memory  sync.Map // place → remembered
	writing sync.WaitGroup
	turn    sync.Mutex // of the writes, which hold a copy of their result
}

// place names what a result is about, whatever its content.
type place struct{ kind, dir string }

type remembered struct {
	key   cache.Key
	value any
}

// held returns the result under key, if that is in memory.
func held[T any](s *store, at place, key cache.Key) (value T, ok bool) {
	if last, ok := s.memory.Load(at); ok && last.(remembered).key == key {
		return last.(remembered).value.(T), true
	}
	return value, false
}

// recall returns the result stored under key, or nil. It must not be changed.
func recall[T any](s *store, at place, key cache.Key) *T {
	if last, ok := held[*T](s, at, key); ok {
		return last
	}
	data, _ := s.disk.Get(key)
	value, err := plain.Decode[T](data)
	if err != nil {
		return nil
	}
	s.memory.Store(at, remembered{key, value})
	return value
}

// keep stores a new result, which must not change afterwards. Its exported fields go to the disk while the run goes on.
func keep[T any](s *store, at place, key cache.Key, value *T, onDisk bool) {
	if s.memory.Store(at, remembered{key, value}); !onDisk || s.disk == nil {
		return
	}
	s.writing.Go(func() {
		s.turn.Lock()
		defer s.turn.Unlock()
		if data, err := plain.Encode(value); err == nil && s.disk.Put(key, data) {
			// What is read back is far smaller than what was made, and the collector goes through it on every edit.
			s.memory.CompareAndDelete(at, remembered{key, value})
		}
	})
}

// recallBytes is recall for a result that needs no decoding.
func (s *store) recallBytes(at place, key cache.Key) []byte {
	if last, ok := held[[]byte](s, at, key); ok {
		return last
	}
	data, ok := s.disk.Get(key)
	if ok {
		s.memory.Store(at, remembered{key, data})
	}
	return data
}

// keepBytes is keep for a result that needs no encoding.
func (s *store) keepBytes(at place, key cache.Key, data []byte, onDisk bool) {
	if s.memory.Store(at, remembered{key, data}); onDisk && s.disk != nil {
		s.writing.Go(func() { s.disk.Put(key, data) })
	}
}
