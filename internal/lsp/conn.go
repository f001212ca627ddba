// Package lsp shows errlint's findings in editors: as a language server of its own, and merged into gopls's traffic.
package lsp

import (
	"encoding/json"
	"io"

	"github.com/sourcegraph/jsonrpc2"
)

// message is a JSON-RPC request, notification or response, with its parts left undecoded.
type message struct {
	Version string          `json:"jsonrpc"`
	ID      json.RawMessage `json:"id,omitempty"`
	Method  string          `json:"method,omitempty"`
	Params  json.RawMessage `json:"params,omitempty"`
	Result  json.RawMessage `json:"result,omitempty"`
	Error   json.RawMessage `json:"error,omitempty"`

	raw json.RawMessage // the whole, where it was read from a connection
}

func (m *message) isResponse() bool { return m.Method == "" && m.ID != nil }

func notification[T any](method string, params T) *message {
	return &message{Version: "2.0", Method: method, Params: encode(params)}
}

func request[T any](id json.RawMessage, method string, params T) *message {
	return &message{Version: "2.0", ID: id, Method: method, Params: encode(params)}
}

func response[T any](id json.RawMessage, result T) *message {
	return &message{Version: "2.0", ID: id, Result: encode(result)}
}

func failure(id json.RawMessage, code int64, text string) *message {
	return &message{Version: "2.0", ID: id, Error: encode(jsonrpc2.Error{Code: code, Message: text})}
}

// encode is for this package's protocol types, which always have an encoding.
func encode[T any](v T) json.RawMessage {
	data, err := json.Marshal(v)
	if err != nil {
		panic(err)
	}
	return data
}

// conn carries messages. Any goroutine may send, and one may read.
type conn struct{ stream jsonrpc2.ObjectStream }

func newConn(r io.Reader, w io.WriteCloser) *conn {
	duplex := struct {
		io.Reader
		io.WriteCloser
	}{r, w}
	return &conn{jsonrpc2.NewBufferedStream(duplex, jsonrpc2.VSCodeObjectCodec{})}
}

func (c *conn) read() (*message, error) {
	var raw json.RawMessage
	if err := c.stream.ReadObject(&raw); err != nil {
		return nil, err
	}
	m := new(message)
	if json.Unmarshal(raw, m) != nil {
		*m = message{} // nothing that errlint acts on; gopls may judge it
	}
	m.raw = raw
	return m, nil
}

// send writes m, as it was read if it was. A failure means that the peer is gone, which the reader learns as well.
func (c *conn) send(m *message) {
	if m.raw != nil {
		_ = c.stream.WriteObject(m.raw)
		return
	}
	_ = c.stream.WriteObject(m)
}

// close tells the peer that nothing more will come.
func (c *conn) close() { _ = c.stream.Close() }
