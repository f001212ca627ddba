package lsp

import (
	"cmp"
	"context"
	"fmt"
	"path"
	"path/filepath"
	"time"

	"github.com/errlint/errlint/internal/driver"
	"github.com/errlint/errlint/internal/lsp/hover"
	"github.com/errlint/errlint/internal/model/config"
	"github.com/errlint/errlint/internal/report/render"
)

// Listing a module's routes takes longer than judging it, so it is done only for a hover, and never twice at once.

// indexWait is how long a new index may take before hovers make do with the last.
const indexWait = 500 * time.Millisecond

// indexing is the making of one module's index.
type indexing struct {
	revision int64 // of the workspace, when it began
	began    time.Time
	done     chan struct{}
	last     *hover.Index // the one before it, or nil
	index    *hover.Index // set before done is closed; nil if it could not be made
}

func (job *indexing) isDone() bool {
	select {
	case <-job.done:
		return true
	default:
		return false
	}
}

// hover returns nil where there is nothing to say. w is the workspace as it was when the editor asked.
func (s *server) hover(ctx context.Context, params hoverParams, w *workspace, revision int64) *hoverResult {
	file := params.Document.URI.path()
	root := config.Root(filepath.Dir(file))
	if filepath.Ext(file) != ".go" || !isUsersModule(root) {
		return nil
	}
	index, isCurrent := s.indexOf(ctx, root, w, revision)
	if index == nil {
		return nil
	}
	text := (&texts{workspace: w, mappers: map[string]*mapper{}}).mapper(file)
	subject, found := index.Find(hover.Cursor{
		Pkg:  path.Join(config.ModulePath(root), filepath.ToSlash(render.Rel(root, filepath.Dir(file)))),
		File: file, Text: text.text, Offset: text.offset(params.Position), IsIndexed: isCurrent,
	})
	if !found {
		return nil
	}
	contents := markup{markdownKind, index.Describe(subject, hover.Markdown)}
	if w.plainHovers {
		contents = markup{plainKind, index.Describe(subject, hover.Plain)}
	}
	return &hoverResult{contents, &span{text.positionAt(subject.Start), text.positionAt(subject.End)}}
}

// indexOf returns the index of the module in root, or nil, and whether it is of that revision of the workspace.
func (s *server) indexOf(ctx context.Context, root string, w *workspace, revision int64) (index *hover.Index, isCurrent bool) {
	s.mu.Lock()
	job := s.indexes[root]
	if job == nil || job.revision < revision && job.isDone() {
		next := &indexing{revision: revision, began: time.Now(), done: make(chan struct{})}
		if job != nil {
			next.last = cmp.Or(job.index, job.last)
		}
		job, s.indexes[root] = next, next
		go s.makeIndex(ctx, next, root, w)
	}
	s.mu.Unlock()

	var tooLate <-chan time.Time
	if job.last != nil {
		tooLate = time.After(time.Until(job.began.Add(indexWait)))
	}
	select {
	case <-job.done:
	case <-tooLate:
	}
	if job.isDone() && job.index != nil {
		return job.index, job.revision == revision
	}
	return job.last, false
}

func (s *server) makeIndex(ctx context.Context, job *indexing, root string, w *workspace) {
	defer close(job.done)
	var err error
	if job.index, err = s.newIndex(ctx, root, w, job.last != nil); err != nil && ctx.Err() == nil {
		s.editor.send(notification(methodLogMessage, messageParams{log, "errlint: cannot list the routes: " + err.Error()}))
	}
}

// newIndex returns nil if the last index is better than one of a module that does not compile.
func (s *server) newIndex(ctx context.Context, root string, w *workspace, hasLast bool) (index *hover.Index, err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("internal error: %v", cause)
		}
	}()
	cfg, err := config.Find(root)
	if err != nil {
		return nil, err
	}
	prog, result, err := s.driver.Link(ctx, s.request(root, cfg, w))
	if err != nil || hasLast && len(brokenIn(result.Problems)) > 0 {
		return nil, err
	}
	prog.Memory = nil // The next analysis may be using the journal.
	return hover.NewIndex(prog)
}

func (s *server) request(root string, cfg *config.Config, w *workspace) driver.Request {
	return driver.Request{Dir: root, Patterns: []string{"./..."}, Tags: w.tagsFor(root), Config: cfg, Analyzers: s.analyzers, Overlay: w.unsaved()}
}
