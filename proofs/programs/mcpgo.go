//nolint:errcheck // the handlers write as services do
package programs

import (
	"context"
	"errors"

	"github.com/mark3labs/mcp-go/mcp"
	"github.com/mark3labs/mcp-go/server"

	"github.com/errlint/errlint/proofs/fault"
)

// MCPGo serves one tool, behind the library's recovery.
func MCPGo() *server.MCPServer {
	tools := server.NewMCPServer("desk", "1", server.WithRecovery())
	tools.AddTool(mcp.NewTool("ask"), mcpGoAsk)
	return tools
}

func mcpGoAsk(ctx context.Context, req mcp.CallToolRequest) (*mcp.CallToolResult, error) {
	err := fault.Read()
	if err == nil {
		return nil, nil
	}
	switch req.GetString("clause", "") {
	case "error/raw error":
		return nil, err
	case "none/fixed error":
		return nil, errors.New("try later")
	case "none/fixed result":
		return mcp.NewToolResultError("try later"), nil
	case "error/NewToolResultErrorFromErr":
		return mcp.NewToolResultErrorFromErr("read", err), nil
	case "error/NewToolResultErrorf":
		return mcp.NewToolResultErrorf("read: %v", err), nil
	case "error/NewToolResultJSON":
		return mcp.NewToolResultJSON(fault.Body{Text: err.Error()})
	case "error/literal":
		return &mcp.CallToolResult{Content: []mcp.Content{mcp.TextContent{Type: "text", Text: err.Error()}}}, nil
	case "input/RequireInt":
		if _, err := req.RequireInt("count"); err != nil {
			return mcp.NewToolResultError(fault.Input(err).Error()), nil
		}
	case "input/BindArguments":
		if err := req.BindArguments(new(fault.Order)); err != nil {
			return mcp.NewToolResultError(fault.Input(err).Error()), nil
		}
	case "error/notification":
		server.ServerFromContext(ctx).SendNotificationToClient(ctx, "notifications/message", map[string]any{"data": err.Error()})
	case "error/panic":
		panic(err)
	}
	return mcp.NewToolResultText("done"), nil
}
