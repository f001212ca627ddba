package driver

import (
	"bytes"
	"encoding/gob"
	"sync"

	"github.com/errlint/errlint/internal/support/cache"
)

// store remembers results on disk, and the latest for each place in memory, so that a long life does not make it grow.
type store struct {
	disk   *cache.Cache
	memory sync.Map // place → remembered
}

// place names what a result is about, whatever its content.
type place struct{ kind, dir string }

type remembered struct {
	key   cache.Key
	value any
}

// record is a result that can be stored. Its exported fields go to disk, and restore rebuilds the others from them.
type record[T any] interface {
	*T
	restore() error
}

// recall returns the result stored under key, or nil.
func recall[T any, R record[T]](s *store, at place, key cache.Key) R {
	if last, ok := s.memory.Load(at); ok && last.(remembered).key == key {
		return last.(remembered).value.(R)
	}
	data, ok := s.disk.Get(key)
	value := R(new(T))
	if !ok || gob.NewDecoder(bytes.NewReader(data)).Decode(value) != nil || value.restore() != nil {
		return nil
	}
	s.memory.Store(at, remembered{key, value})
	return value
}

// keep stores a new result, and restores it as if it had been read back: a cached run then cannot differ from a fresh one.
func keep[T any, R record[T]](s *store, at place, key cache.Key, value R, onDisk bool) error {
	var data bytes.Buffer
	if onDisk && s.disk != nil && gob.NewEncoder(&data).Encode(value) == nil {
		s.disk.Put(key, data.Bytes())
	}
	if err := value.restore(); err != nil {
		return err
	}
	s.memory.Store(at, remembered{key, value})
	return nil
}

// recallBytes is recall for a result that needs no decoding.
func (s *store) recallBytes(at place, key cache.Key) []byte {
	if last, ok := s.memory.Load(at); ok && last.(remembered).key == key {
		return last.(remembered).value.([]byte)
	}
	data, ok := s.disk.Get(key)
	if ok {
		s.memory.Store(at, remembered{key, data})
	}
	return data
}

// keepBytes is keep for a result that needs no encoding.
func (s *store) keepBytes(at place, key cache.Key, data []byte, onDisk bool) {
	if s.memory.Store(at, remembered{key, data}); onDisk {
		s.disk.Put(key, data)
	}
}
