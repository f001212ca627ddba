// A tool's result, and the error that it returns, go to the MCP client.
package main

import (
	"context"
	"database/sql"
	"log"
	"net/http"

	"github.com/mark3labs/mcp-go/mcp"
	"github.com/mark3labs/mcp-go/server"
)

var db *sql.DB

func restock(ctx context.Context, req mcp.CallToolRequest) (*mcp.CallToolResult, error) {
	if _, err := db.ExecContext(ctx, "UPDATE jars SET full = true"); err != nil {
		return mcp.NewToolResultError(err.Error()), nil // want `leakcheck/error`
	}
	if _, err := db.ExecContext(ctx, "DELETE FROM wishes"); err != nil {
		return mcp.NewToolResultErrorFromErr("cannot clear the list", err), nil // want `leakcheck/error`
	}
	return mcp.NewToolResultText("restocked"), nil
}

func count(ctx context.Context, req mcp.CallToolRequest) (*mcp.CallToolResult, error) {
	var n string
	if err := db.QueryRowContext(ctx, "SELECT count(*) FROM jars").Scan(&n); err != nil {
		return nil, err // want `leakcheck/error`
	}
	return mcp.NewToolResultText(n), nil
}

func empty(ctx context.Context, req mcp.CallToolRequest) (*mcp.CallToolResult, error) {
	if _, err := db.ExecContext(ctx, "DELETE FROM jars"); err != nil {
		log.Print(err)
		return mcp.NewToolResultError("the pantry cannot be emptied"), nil
	}
	return mcp.NewToolResultText("emptied"), nil
}

func main() {
	tools := server.NewMCPServer("pantry", "1")
	tools.AddTool(mcp.NewTool("restock"), restock)
	tools.AddTool(mcp.NewTool("count"), count)
	tools.AddTool(mcp.NewTool("empty"), empty)
	http.Handle("/mcp", server.NewStreamableHTTPServer(tools))
	http.HandleFunc("/alive", func(w http.ResponseWriter, r *http.Request) { w.WriteHeader(http.StatusNoContent) })
	log.Fatal(http.ListenAndServe("localhost:8080", nil))
}
