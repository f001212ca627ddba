package golist

import (
	"crypto/sha256"
	"encoding/binary"
	"errors"
	"fmt"
	"os"
	"strings"
	"time"

	"github.com/errlint/errlint/internal/support/cache"
)

// ErrChanged says that a file is no longer as it was when its key was taken.
var ErrChanged = errors.New("changed while errlint was running; run it again")

// Source is one state of a file. Results are stored under its key, so they must come from this state and no later one.
type Source struct {
	Key cache.Key
	Err error

	name string
	text []byte
	// A file that is known by its stamp is read only if the cache has no result for it.
	unread bool
	stamp  stamp
}

// Read returns the contents of the file in that state.
func (s *Source) Read() ([]byte, error) {
	if !s.unread || s.Err != nil {
		return s.text, s.Err
	}
	text, err := os.ReadFile(s.name)
	if now, _ := stampOf(s.name); !s.stamp.matches(now) {
		return nil, fmt.Errorf("%s %w", s.name, ErrChanged)
	}
	return text, err
}

// SourcesOf returns the files of p as the go command saw them.
func (g *Graph) SourcesOf(p *Package) []Source {
	sources := make([]Source, len(p.Files))
	var dir folder
	if p.Frozen {
		dir = openFolder(p.Dir)
		defer dir.close()
	}
	for i, name := range p.Files {
		switch known := g.sources[name]; {
		case p.Frozen && !g.Substituted(name):
			sources[i] = frozenSource(dir, name)
		case known != nil:
			sources[i] = *known
		default:
			sources[i] = g.query.read(name)
		}
	}
	return sources
}

// frozenSource returns a file whose content is named by the version in its path. The stamp only notices a debugging
// edit, or a toolchain in development.
func frozenSource(dir folder, name string) Source {
	s := Source{name: name, unread: true}
	found, err := dir.stampOf(name)
	s.stamp, s.Err = stamp{Size: found.Size, Modified: found.Modified}, err
	binary.LittleEndian.PutUint64(s.Key[:], uint64(s.stamp.Size))
	binary.LittleEndian.PutUint64(s.Key[8:], uint64(s.stamp.Modified))
	return s
}

// ForgetSources frees the contents that have been read. It must not run beside SourcesOf.
func (g *Graph) ForgetSources() { g.sources = nil }

func (q Query) read(name string) Source {
	text, err := q.ReadFile(name)
	return Source{Key: sha256.Sum256(text), Err: err, name: name, text: text}
}

// A sighting is what reading a file has shown. It spares later runs the reading for as long as the stamp stays.
type sighting struct {
	Stamp       stamp
	Key, Listed cache.Key // of the file, and of what go list reads of it
}

// A look is a file as one survey finds it.
type look struct {
	Source
	listed  cache.Key
	lasting bool // it is worth a sighting
}

// look finds the state of a file, of which there may be an earlier sighting.
func (q Query) look(name string, earlier sighting, now time.Time) (l look) {
	current, err := stampOf(name)
	_, unsaved := q.Overlay[name]
	isOnDisk := err == nil && !unsaved && q.substitutes[name] == ""
	switch {
	case isForeign(name):
		l.Source = Source{name: name, unread: true}
	case isOnDisk && !q.Distrust && current == earlier.Stamp && current.Changed > 0:
		l = look{Source{Key: earlier.Key, name: name, unread: true}, earlier.Listed, true}
	default:
		l.Source = q.read(name)
		if l.listed = l.Key; strings.HasSuffix(name, ".go") {
			l.listed = sha256.Sum256(header(l.text))
		}
		l.lasting = isOnDisk && l.Err == nil && current.isSettled(now)
	}
	l.stamp = current
	return l
}
