package lsp

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"sync"
	"sync/atomic"

	"github.com/sourcegraph/jsonrpc2"
	"golang.org/x/tools/go/analysis"

	"github.com/errlint/errlint/internal/driver"
)

const codeNotInitialized = -32002

// server is errlint's language server. One goroutine reads and answers, one analyses, and one watches the disk.
type server struct {
	editor    *conn
	analyzers []*analysis.Analyzer
	driver    *driver.Driver
	wake      chan struct{} // has an element when there is something new to analyse
	revision  atomic.Int64  // counts the changes, in the editor and on the disk
	pages     *pages

	mu        sync.Mutex
	workspace *workspace
	edited    string               // the document that changed last
	cancel    context.CancelFunc   // ends the analysis that is under way
	modules   map[string]*module   // what the editor shows, by the module's folder
	indexes   map[string]*indexing // the latest, likewise
}

// Serve speaks the Language Server Protocol until the editor says to exit or goes away.
func Serve(in io.Reader, out io.WriteCloser, analyzers []*analysis.Analyzer) error {
	s := &server{
		editor: newConn(in, out), analyzers: analyzers, driver: driver.New(), pages: newPages(analyzers),
		wake: make(chan struct{}, 1), cancel: func() {}, modules: map[string]*module{}, indexes: map[string]*indexing{},
	}
	ctx, stop := context.WithCancel(context.Background())
	defer stop()
	for {
		m, err := s.editor.read()
		switch {
		case errors.Is(err, io.EOF):
			return nil
		case err != nil:
			return fmt.Errorf("read a message from the editor: %w", err)
		case m.Method == methodExit && ctx.Err() == nil:
			return errors.New("the editor said to exit before it asked for a shutdown")
		case m.Method == methodExit:
			return nil
		case ctx.Err() != nil:
			// The protocol allows nothing but exit after a shutdown.
			if m.ID != nil && !m.isResponse() {
				s.editor.send(failure(m.ID, jsonrpc2.CodeInvalidRequest, "errlint has been shut down"))
			}
		case m.Method == methodShutdown:
			stop()
			s.editor.send(response(m.ID, json.RawMessage("null")))
		case m.ID == nil:
			s.notified(m)
		case m.Method == methodHover && s.workspace != nil:
			s.answerHover(ctx, m)
		case !m.isResponse():
			waiting := s.workspace == nil
			s.editor.send(s.answer(m))
			if waiting && s.workspace != nil {
				go s.analyseLoop(ctx)
				go s.watchLoop(ctx)
			}
		}
	}
}

func (s *server) answer(m *message) *message {
	switch {
	case m.Method == methodInitialize && s.workspace != nil:
		return failure(m.ID, jsonrpc2.CodeInvalidRequest, "errlint is initialised already")
	case m.Method == methodInitialize:
		return handle(m, s.initialize)
	case s.workspace == nil:
		return failure(m.ID, codeNotInitialized, "errlint is not initialised yet")
	case m.Method == methodCodeAction:
		return handle(m, s.codeActions)
	}
	return failure(m.ID, jsonrpc2.CodeMethodNotFound, "errlint does not serve "+m.Method)
}

// answerHover answers in the background, as the routes may have to be listed first.
func (s *server) answerHover(ctx context.Context, m *message) {
	s.mu.Lock()
	w, revision := s.workspace.clone(), s.revision.Load()
	s.mu.Unlock()
	go func() {
		s.editor.send(handle(m, func(params hoverParams) *hoverResult { return s.hover(ctx, params, w, revision) }))
	}()
}

func handle[P, R any](m *message, handler func(P) R) *message {
	var params P
	if err := json.Unmarshal(m.Params, &params); err != nil {
		return failure(m.ID, jsonrpc2.CodeInvalidParams, err.Error())
	}
	return response(m.ID, handler(params))
}

func (s *server) initialize(params initializeParams) (result initializeResult) {
	s.workspace = newWorkspace(params)
	s.workspace.encoding = negotiate(params.Capabilities.General.PositionEncodings)

	c := &result.Capabilities
	c.PositionEncoding = s.workspace.encoding
	c.TextDocumentSync.OpenClose, c.TextDocumentSync.Change = true, syncIncremental
	c.HoverProvider, c.CodeActionProvider.Kinds = true, []string{quickFix}
	c.Workspace.Folders.Supported, c.Workspace.Folders.ChangeNotifications = true, true
	result.ServerInfo.Name = "errlint"
	return result
}

func (s *server) notified(m *message) {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.workspace == nil {
		return
	}
	if path, changed := s.workspace.apply(m); changed {
		if m.Method == methodDidOpen {
			s.forget(path)
		}
		s.edited = path
		s.cancel()
		s.requestAnalysis()
	}
}

// forget notes that the editor may no longer show a file's diagnostics. Some editors drop them when they load a file
// again, and then open it at the version that it had. It needs s.mu.
func (s *server) forget(path string) {
	for _, m := range s.modules {
		if f := m.files[path]; f != nil {
			f.forgotten = true
		}
	}
}

func (s *server) requestAnalysis() {
	s.revision.Add(1)
	select {
	case s.wake <- struct{}{}:
	default:
	}
}
