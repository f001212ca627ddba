package lsp

import (
	"encoding/json"
	"time"
)

// A merger adds errlint's answer to gopls's, for one kind of request.
type merger struct {
	wait  time.Duration // the longest that gopls's answer is held back
	merge func(ours, theirs json.RawMessage) (merged json.RawMessage, changed bool)
}

// mergers holds those for the requests that both servers answer, by method.
var mergers = map[string]merger{
	methodCodeAction: {500 * time.Millisecond, mergeActions},
	methodHover:      {2 * time.Second, mergeHovers}, // the first waits for a list of the routes
}

// shared is a request that has gone to both servers.
type shared struct {
	method string
	ours   chan json.RawMessage
}

func mergeActions(ours, theirs json.RawMessage) (json.RawMessage, bool) {
	var fixes, actions []json.RawMessage
	if json.Unmarshal(ours, &fixes) != nil || len(fixes) == 0 || json.Unmarshal(theirs, &actions) != nil {
		return nil, false
	}
	return encode(append(fixes, actions...)), true
}

func mergeHovers(ours, theirs json.RawMessage) (json.RawMessage, bool) {
	var routes, docs *hoverResult
	if json.Unmarshal(ours, &routes) != nil || routes == nil || json.Unmarshal(theirs, &docs) != nil {
		return nil, false
	}
	if docs == nil {
		return ours, true
	}
	separator := "\n\n"
	if docs.Contents.Kind == markdownKind {
		separator = "\n\n---\n\n"
	}
	docs.Contents.Value += separator + routes.Contents.Value
	return encode(docs), true
}

// respond passes on a response of gopls's, with errlint's if the request went to both.
func (p *proxy) respond(m *message) {
	p.mu.Lock()
	request, isShared := p.shared[idKey(m.ID)]
	wait := mergers[request.method].wait
	if request.method == methodHover && p.isListing {
		wait = 0
	}
	p.mu.Unlock()
	if !isShared {
		p.editor.send(m)
		return
	}
	go func() {
		var ours json.RawMessage
		select {
		case ours = <-request.ours:
		case <-time.After(wait):
		}
		p.mu.Lock()
		delete(p.shared, idKey(m.ID))
		if ours == nil && len(request.ours) > 0 {
			ours = <-request.ours
		}
		p.isListing = p.isListing || ours == nil && request.method == methodHover
		p.mu.Unlock()
		if merged, changed := mergers[request.method].merge(ours, m.Result); changed && m.Error == nil {
			m = response(m.ID, merged)
		}
		p.editor.send(m)
	}()
}

// takeAnswer hands a response of errlint's server to the request that waits for it.
func (p *proxy) takeAnswer(m *message) {
	p.mu.Lock()
	defer p.mu.Unlock()
	request, isAwaited := p.shared[idKey(m.ID)]
	if !isAwaited || request.method == methodHover {
		p.isListing = false
	}
	select {
	case request.ours <- m.Result:
	default:
	}
}
