package lsp

import (
	"encoding/json"
	"os"
	"os/exec"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/errlint/errlint/internal/testkit/e2e"
)

func TestMain(m *testing.M) { e2e.Main(m) }

// patience bounds a wait for something that should happen. It allows for gopls with cold caches on a busy machine.
const patience = 3 * time.Minute

// editor is a client of a real server process.
type editor struct {
	t        testing.TB
	cmd      *exec.Cmd
	conn     *conn
	incoming chan *message
	lastID   int

	encoding  encoding
	documents map[string]document
	shown     map[string]publishParams[shown] // the latest, by path
	messages  []string                        // those shown to the user
	responses map[string]*message
	settings  json.RawMessage // what it answers when gopls asks for them
}

// shown is a diagnostic of any server's.
type shown struct {
	Severity int
	Range    span
	Source   string
	Code     json.RawMessage
	Page     *codeDescription `json:"codeDescription"`
	Message  string
	Related  []relatedInfo `json:"relatedInformation"`
}

func alone(t testing.TB) *exec.Cmd { return exec.Command(e2e.Build(t, "cmd/errlint"), "lsp") }

func withGopls(t testing.TB) *exec.Cmd {
	e2e.Need(t, "gopls")
	return exec.Command(e2e.Build(t, "cmd/errlint-gopls"))
}

var servers = []struct {
	name    string
	command func(testing.TB) *exec.Cmd
}{{"alone", alone}, {"with gopls", withGopls}}

// eachServer runs test on a copy of the shop, with each way to get errlint into an editor.
func eachServer(t *testing.T, test func(*testing.T, *e2e.Dir, *editor)) {
	for _, server := range servers {
		t.Run(server.name, func(t *testing.T) {
			d := shop(t)
			test(t, d, openEditor(t, server.command(t), nil, d.Path))
		})
	}
}

func shop(t *testing.T) *e2e.Dir { return e2e.CopyOf(t, e2e.Checkout(t, "testdata/services/shop")) }

func connect(t testing.TB, cmd *exec.Cmd) *editor {
	t.Helper()
	cmd.Stderr = os.Stderr
	c, err := start(cmd)
	if err != nil {
		t.Fatal(err)
	}
	e := &editor{
		t: t, cmd: cmd, conn: c, incoming: make(chan *message, 1000),
		documents: map[string]document{}, shown: map[string]publishParams[shown]{}, responses: map[string]*message{},
	}
	go func() {
		defer close(e.incoming)
		for m, err := c.read(); err == nil; m, err = c.read() {
			e.incoming <- m
		}
	}()
	return e
}

// openEditor starts a session, and checks at the end of the test that the server leaves it in good order.
func openEditor(t testing.TB, cmd *exec.Cmd, offered []encoding, folders ...string) *editor {
	t.Helper()
	var params initializeParams
	params.Capabilities.General.PositionEncodings = offered
	for _, dir := range folders {
		params.Folders = append(params.Folders, folder{uriOf(dir), dir})
	}
	return openEditorWith(t, cmd, encode(params))
}

func openEditorWith(t testing.TB, cmd *exec.Cmd, params json.RawMessage) *editor {
	t.Helper()
	e := connect(t, cmd)
	var result initializeResult
	_ = json.Unmarshal(e.call(methodInitialize, params).Result, &result) // only the encoding matters here
	e.encoding = result.Capabilities.PositionEncoding
	e.conn.send(notification(methodInitialized, struct{}{}))
	t.Cleanup(func() {
		e.call(methodShutdown, nil)
		e.conn.send(&message{Version: "2.0", Method: methodExit})
		for range e.incoming {
		}
		if err := cmd.Wait(); err != nil {
			t.Errorf("the server ended with %v", err)
		}
	})
	return e
}

// await handles the server's messages until done is true.
func (e *editor) await(what string, done func() bool) {
	e.t.Helper()
	for deadline := time.After(patience); !done(); {
		select {
		case m, open := <-e.incoming:
			if !open {
				e.t.Fatalf("the server ended before %s", what)
			}
			e.receive(m)
		case <-deadline:
			e.t.Fatalf("waited in vain for %s; the editor shows %s and %q", what, encode(e.shown), e.messages)
		}
	}
}

func (e *editor) receive(m *message) {
	switch {
	case m.isResponse():
		e.responses[string(m.ID)] = m
	case m.Method == methodConfiguration:
		e.conn.send(response(m.ID, []json.RawMessage{e.settings}))
	case m.ID != nil:
		e.conn.send(response(m.ID, json.RawMessage("null")))
	case m.Method == methodPublish:
		params := decode[publishParams[shown]](e.t, m.Params)
		e.shown[params.URI.path()] = params
	case m.Method == methodShowMessage:
		e.messages = append(e.messages, decode[messageParams](e.t, m.Params).Message)
	}
}

func decode[T any](t testing.TB, data json.RawMessage) (v T) {
	t.Helper()
	if err := json.Unmarshal(data, &v); err != nil {
		t.Fatalf("%v in %s", err, data)
	}
	return v
}

func (e *editor) call(method string, params json.RawMessage) *message {
	e.t.Helper()
	e.lastID++
	id := encode(e.lastID)
	e.conn.send(&message{Version: "2.0", ID: id, Method: method, Params: params})
	e.await("the response to "+method, func() bool { return e.responses[string(id)] != nil })
	return e.responses[string(id)]
}

func (e *editor) open(path string) {
	e.t.Helper()
	text, err := os.ReadFile(path)
	if err != nil {
		e.t.Fatal(err)
	}
	e.documents[path] = document{uriOf(path), 1, text}
	e.conn.send(notification(methodDidOpen, documentParams{Document: textDocument{uriOf(path), "go", 1, string(text)}}))
}

// edit replaces the first old in an open document, and does not save it.
func (e *editor) edit(path, old, with string) {
	e.t.Helper()
	doc := e.documents[path]
	at := strings.Index(string(doc.text), old)
	if at < 0 {
		e.t.Fatalf("%s does not hold %q", path, old)
	}
	m := newMapper(doc.text, e.encoding)
	e.change(path, contentChange{&span{m.positionAt(at), m.positionAt(at + len(old))}, with})
}

func (e *editor) change(path string, changes ...contentChange) {
	doc := e.documents[path]
	for _, change := range changes {
		doc.text = e.encoding.apply(doc.text, change)
	}
	doc.version++
	e.documents[path] = doc
	e.conn.send(notification(methodDidChange, documentParams{textDocument{URI: doc.uri, Version: doc.version}, changes}))
}

func (e *editor) notify(method, path string) {
	e.conn.send(notification(method, documentParams{Document: textDocument{URI: uriOf(path)}}))
}

// from returns the diagnostics of a file whose source or code is name.
func (e *editor) from(path, name string) []shown {
	return slices.DeleteFunc(slices.Clone(e.shown[path].Diagnostics), func(d shown) bool {
		return d.Source != name && string(d.Code) != string(encode(name))
	})
}

// expect waits until a file has n diagnostics whose source or code is name.
func (e *editor) expect(path, name string, n int) []shown {
	e.t.Helper()
	e.await(string(encode(n))+" of "+name+" in "+path, func() bool { return len(e.from(path, name)) == n })
	return e.from(path, name)
}

func (e *editor) expectMessage(part string) {
	e.t.Helper()
	e.await("a message with "+part, func() bool { return strings.Contains(strings.Join(e.messages, "\n"), part) })
}
