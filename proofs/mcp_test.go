package proofs_test

import (
	"bytes"
	"context"
	"encoding/json"
	"testing"

	mcpgo "github.com/mark3labs/mcp-go/mcp"
	"github.com/mark3labs/mcp-go/server"
	"github.com/modelcontextprotocol/go-sdk/mcp"
)

// This file holds the clients of MCP servers. Both call the tool ask, in memory.

// mcpSession keeps the notifications that a client of mcp-go gets.
type mcpSession chan mcpgo.JSONRPCNotification

func (mcpSession) Initialize()       {}
func (mcpSession) Initialized() bool { return true }
func (mcpSession) SessionID() string { return "proof" }

func (s mcpSession) NotificationChannel() chan<- mcpgo.JSONRPCNotification { return s }

func overMCPGo(tools *server.MCPServer) client {
	return func(t *testing.T, clause string) answer {
		params := map[string]any{"name": "ask", "arguments": map[string]string{"clause": clause, "count": "many"}}
		call, err := json.Marshal(map[string]any{"jsonrpc": "2.0", "id": 1, "method": "tools/call", "params": params})
		must(t, err)
		session := make(mcpSession, 1)
		received := []any{tools.HandleMessage(tools.WithContext(t.Context(), session), call)}
		if len(session) > 0 {
			received = append(received, <-session)
		}
		body, err := json.Marshal(received)
		must(t, err)
		return answer{status: 200, body: string(body)}
	}
}

func overMCPSDK(tools *mcp.Server) client {
	return func(t *testing.T, clause string) answer {
		near, far := mcp.NewInMemoryTransports()
		_, err := tools.Connect(context.WithoutCancel(t.Context()), far, nil)
		must(t, err)
		var wire bytes.Buffer
		session, err := mcp.NewClient(&mcp.Implementation{Name: "proof"}, nil).Connect(t.Context(), &mcp.LoggingTransport{Transport: near, Writer: &wire}, nil)
		must(t, err)
		_, err = session.CallTool(t.Context(), &mcp.CallToolParams{Name: "ask", Arguments: map[string]string{"clause": clause}})
		must(t, err)
		must(t, session.Close())
		return answer{status: 200, body: wire.String()}
	}
}
