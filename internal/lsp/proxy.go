package lsp

import (
	"encoding/json"
	"fmt"
	"os/exec"
	"slices"
	"sync"
)

// proxy stands between an editor and gopls, and adds what errlint's server says.
type proxy struct {
	editor, gopls *conn
	linterCmd     func() *exec.Cmd

	mu        sync.Mutex
	workspace *workspace // nil before the editor's first request
	initID    string     // of that request, until gopls has answered it
	linter    *linter    // nil while it is not running
	closing   bool
	shared    map[string]shared              // the requests that both servers are to answer, by id
	isListing bool                           // errlint's server is late with a hover, so no other waits for it
	questions map[string]configurationParams // gopls's open requests for its settings, by id

	// A publication replaces all of a file's diagnostics, so each must hold the other server's too.
	// publishing has a lock of its own, as it is held while the editor is slow to read.
	publishing   sync.Mutex
	ours, theirs map[string][]json.RawMessage // by path
}

// runProxy returns when gopls has ended, with its error.
func runProxy(editor *conn, gopls *exec.Cmd, linterCmd func() *exec.Cmd) error {
	p := &proxy{
		editor: editor, linterCmd: linterCmd, shared: map[string]shared{}, questions: map[string]configurationParams{},
		ours: map[string][]json.RawMessage{}, theirs: map[string][]json.RawMessage{},
	}
	var err error
	if p.gopls, err = start(gopls); err != nil {
		return err
	}
	go func() {
		for m, err := editor.read(); err == nil; m, err = editor.read() {
			p.observe(m)
			p.gopls.send(m)
		}
		p.gopls.close()
	}()
	for m, err := p.gopls.read(); err == nil; m, err = p.gopls.read() {
		p.fromGopls(m)
	}
	p.observe(&message{Method: methodShutdown})
	p.gopls.close()
	return gopls.Wait()
}

// observe passes on to errlint's server what concerns it in a message from the editor.
func (p *proxy) observe(m *message) {
	p.mu.Lock()
	defer p.mu.Unlock()
	switch {
	case m.Method == methodInitialize && p.workspace == nil:
		var params initializeParams
		_ = json.Unmarshal(m.Params, &params) // whether they will do is for gopls to say
		p.workspace, p.initID = newWorkspace(params), idKey(m.ID)
	case p.workspace == nil || p.closing:
	case m.Method == methodShutdown:
		p.closing = true
		if p.linter != nil {
			p.linter.kill()
		}
	case m.isResponse():
		p.readSettings(m)
	case mergers[m.Method].merge != nil && p.linter != nil:
		p.shared[idKey(m.ID)] = shared{m.Method, make(chan json.RawMessage, 1)}
		p.linter.send(m)
	default:
		_, changed := p.workspace.apply(m)
		if changed && p.linter != nil {
			p.linter.send(m)
		} else if m.Method == methodDidSave {
			p.startLinter()
		}
	}
}

// idKey gives one spelling to a request's id, which each server encodes anew.
func idKey(id json.RawMessage) string {
	var text string
	if json.Unmarshal(id, &text) == nil {
		return `"` + text
	}
	return string(id)
}

// startLinter needs p.mu.
func (p *proxy) startLinter() {
	if p.linter != nil || p.closing {
		return
	}
	var err error
	if p.linter, err = startLinter(p.linterCmd(), p.fromLinter, p.linterEnded); err != nil {
		go p.warn(err)
		return
	}
	for _, m := range p.workspace.replay() {
		p.linter.send(m)
	}
}

func (p *proxy) linterEnded(cause error) {
	p.publishing.Lock()
	p.mu.Lock()
	p.linter, p.isListing = nil, false
	closing := p.closing
	var stale []uri
	for path := range p.ours {
		stale = append(stale, p.workspace.uriOf(path))
	}
	p.mu.Unlock()
	defer p.publishing.Unlock()
	if closing {
		return
	}
	clear(p.ours)
	for _, file := range stale {
		p.publishMerged(publishParams[json.RawMessage]{URI: file})
	}
	p.warn(cause)
}

func (p *proxy) warn(cause error) {
	text := fmt.Sprintf("errlint stopped (%v), and starts again when you save a file; gopls is not affected", cause)
	p.editor.send(notification(methodShowMessage, messageParams{warning, text}))
}

func (p *proxy) fromLinter(m *message) {
	switch {
	case m.Method == methodPublish:
		p.publish(m, p.ours)
	case m.isResponse():
		p.takeAnswer(m)
	default:
		p.editor.send(m)
	}
}

func (p *proxy) fromGopls(m *message) {
	switch {
	case m.Method == methodPublish:
		p.publish(m, p.theirs)
	case m.Method == methodConfiguration:
		p.noteQuestion(m)
		p.editor.send(m)
	case !m.isResponse():
		p.editor.send(m)
	case p.isInitialize(m):
		p.editor.send(m)
		p.initialized(m)
	default:
		p.respond(m)
	}
}

func (p *proxy) isInitialize(response *message) bool {
	p.mu.Lock()
	defer p.mu.Unlock()
	return p.initID == idKey(response.ID)
}

// initialized starts errlint's server, now that gopls has settled how columns are counted.
func (p *proxy) initialized(response *message) {
	var result initializeResult
	_ = json.Unmarshal(response.Result, &result) // gopls's other capabilities need not fit errlint's types
	p.mu.Lock()
	defer p.mu.Unlock()
	p.initID, p.workspace.encoding = "", result.Capabilities.PositionEncoding
	if response.Error == nil {
		p.startLinter()
	}
}

// publish records one server's diagnostics for a file in its map, and sends the editor those of both.
func (p *proxy) publish(m *message, into map[string][]json.RawMessage) {
	p.publishing.Lock()
	defer p.publishing.Unlock()
	var params publishParams[json.RawMessage]
	if json.Unmarshal(m.Params, &params) != nil || params.URI.path() == "" {
		p.editor.send(m)
		return
	}
	path := params.URI.path()
	if into[path] = params.Diagnostics; len(params.Diagnostics) == 0 {
		delete(into, path)
	}
	if len(p.ours[path])+len(p.theirs[path]) == len(params.Diagnostics) {
		p.editor.send(m)
		return
	}
	p.publishMerged(params)
}

// publishMerged needs p.publishing.
func (p *proxy) publishMerged(params publishParams[json.RawMessage]) {
	path := params.URI.path()
	params.Diagnostics = append([]json.RawMessage{}, slices.Concat(p.theirs[path], p.ours[path])...)
	p.editor.send(notification(methodPublish, params))
}
