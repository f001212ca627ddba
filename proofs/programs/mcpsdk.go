//nolint:errcheck // the handlers write as services do
package programs

import (
	"context"
	"errors"

	"github.com/modelcontextprotocol/go-sdk/mcp"

	"github.com/errlint/errlint/proofs/fault"
)

// MCPSDK serves one tool with typed arguments and output.
func MCPSDK() *mcp.Server {
	tools := mcp.NewServer(&mcp.Implementation{Name: "desk"}, nil)
	mcp.AddTool(tools, &mcp.Tool{Name: "ask"}, mcpSDKAsk)
	return tools
}

type mcpQuestion struct {
	Clause string `json:"clause"`
}

func mcpSDKAsk(ctx context.Context, req *mcp.CallToolRequest, in mcpQuestion) (*mcp.CallToolResult, fault.Body, error) {
	err := fault.Read()
	if err == nil {
		return nil, fault.Body{}, nil
	}
	switch in.Clause {
	case "error/raw error":
		return nil, fault.Body{}, err
	case "none/fixed error":
		return nil, fault.Body{}, errors.New("try later")
	case "error/content":
		return &mcp.CallToolResult{IsError: true, Content: []mcp.Content{&mcp.TextContent{Text: err.Error()}}}, fault.Body{}, nil
	case "error/output":
		return nil, fault.Body{Text: err.Error()}, nil
	case "error/SetError":
		result := new(mcp.CallToolResult)
		result.SetError(err)
		return result, fault.Body{}, nil
	case "error/NotifyProgress":
		req.Session.NotifyProgress(ctx, &mcp.ProgressNotificationParams{ProgressToken: 1, Message: err.Error()})
	}
	return nil, fault.Body{}, nil
}
