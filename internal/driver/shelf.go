package driver

import (
	"sync"

	"github.com/errlint/errlint/internal/load/export"
	"github.com/errlint/errlint/internal/summarise/summary"
	"github.com/errlint/errlint/internal/support/parallel"
)

// shelf reads the packages of a run as summary.Select asks for them: the local ones first, and then the dependencies
// that those turn out to need.
type shelf struct{ *run }

func (s shelf) Imports(path string) []string { return pathsOf(s.nodes[path].Imports) }

func (s shelf) IsLocal(path string) bool { return path != "unsafe" && s.nodes[path].module.Local }

func (s shelf) Offer(path string) summary.Offer {
	if o := s.nodes[path].outline; o != nil {
		return o.Offer
	}
	return summary.Offer{}
}

func (s shelf) Read(paths []string) (summaries []*summary.Package) {
	wave := make([]*node, len(paths))
	for i, path := range paths {
		wave[i] = s.nodes[path]
	}
	s.outlineImports(wave)
	s.advance(0, len(wave))
	for _, n := range wave {
		n.unit = &pending{published: make(chan struct{})}
	}
	// All cores get the types that a changed package waits for. While one checks it, another opens the summaries.
	done, isSpare := make(chan *pending, len(wave)), make(chan struct{})
	spare := sync.OnceFunc(func() { close(isSpare) })
	open := func() {
		<-isSpare
		for u := range done {
			if u.err == nil {
				u.summary, u.err = u.Summary.open()
			}
		}
	}
	parallel.Do(open, func() {
		var wg sync.WaitGroup
		for _, n := range wave {
			wg.Go(func() {
				n.unit.unit, n.unit.err = s.unit(n, spare)
				n.unit.publish(export.Data{}, n.unit.err)
				s.advance(1, 0)
				done <- n.unit
			})
		}
		wg.Wait()
		close(done)
		spare()
		parallel.Each(len(done), func(int) { open() })
	})
	for _, n := range wave {
		if n.unit.summary != nil {
			summaries = append(summaries, n.unit.summary)
		}
	}
	return summaries
}
