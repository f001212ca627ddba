package framework

import "slices"

// This file holds the servers of the Model Context Protocol. A tool's result and its error both go to the client.

const (
	mcpSDKPath  = "github.com/modelcontextprotocol/go-sdk/mcp"
	mcpGoPath   = "github.com/mark3labs/mcp-go/mcp"
	mcpGoServer = "github.com/mark3labs/mcp-go/server"
)

var mcpSDK = Framework{
	Name:     "MCP (official SDK)",
	Modules:  []string{mcpSDKPath},
	Toolkit:  true, // its client is in the same package
	Contexts: []string{mcpSDKPath + ".ServerRequest"},
	Request:  mcpSDKPath + ".ServerRequest",
	Next:     []string{mcpSDKPath + ".MethodHandler"},
	Handlers: Handlers{Takers: slices.Concat(
		members(mcpSDKPath, "AddTool ToolHandler ToolHandlerFor PromptHandler ResourceHandler"),
		members(mcpSDKPath+".Server", "AddTool AddPrompt AddResource AddResourceTemplate"),
	)},
	Returns: &Returns{RPC: true, OneChain: true, SendsRaw: true, Status: 200},
	Rows: []Row{
		{Owner: mcpSDKPath + ".CallToolResult", Names: "SetError", Does: Write, Args: args(Text)},
		{Owner: mcpSDKPath + ".ServerSession", Names: "Log NotifyProgress", Does: Stream, Args: args(Ignored, Encoded)},
	},
}

var mcpGo = Framework{
	Name:     "MCP (mcp-go)",
	Modules:  []string{mcpGoPath, mcpGoServer},
	Contexts: []string{mcpGoPath + ".CallToolRequest"},
	Request:  mcpGoPath + ".CallToolRequest",
	Next:     members(mcpGoServer, "ToolHandlerFunc ResourceHandlerFunc PromptHandlerFunc"),
	Handlers: Handlers{Takers: slices.Concat(
		members(mcpGoPath, "NewTypedToolHandler NewStructuredToolHandler"),
		members(mcpGoServer, "ToolHandlerFunc TaskToolHandlerFunc ResourceHandlerFunc ResourceTemplateHandlerFunc PromptHandlerFunc"),
		members(mcpGoServer+".MCPServer", "AddTool AddSessionTool AddPrompt AddResource AddResourceTemplate"),
	)},
	Returns:  &Returns{RPC: true, OneChain: true, SendsRaw: true, Status: 200},
	Recovery: &Recovery{With: members(mcpGoServer, "WithRecovery WithResourceRecovery")},
	Rows: []Row{
		{
			Owner: mcpGoPath, Does: Print, Args: args(Text),
			Names: "NewToolResultText NewToolResultError NewToolResultErrorFromErr NewToolResultImage NewToolResultAudio NewTextContent",
		},
		{Owner: mcpGoPath, Names: "NewToolResultErrorf", Does: Print, Args: args(Format)},
		{
			Owner: mcpGoPath, Does: Print, Args: args(Encoded),
			Names: `NewToolResultJSON NewToolResultStructured NewToolResultStructuredOnly NewToolResultResource NewEmbeddedResource
				NewPromptMessage NewGetPromptResult NewLoggingMessageNotification`,
		},
		{Owner: mcpGoPath + ".CallToolRequest", Names: "BindArguments", Does: Bind, Args: args(Target)},
		{
			Owner: mcpGoPath + ".CallToolRequest", Does: Bind,
			Names: "RequireString RequireInt RequireFloat RequireBool RequireStringSlice RequireIntSlice RequireFloatSlice RequireBoolSlice",
		},
		{
			Owner: mcpGoServer + ".MCPServer", Does: Stream, Args: args(Ignored, Encoded),
			Names: "SendNotificationToClient SendNotificationToSpecificClient SendNotificationToAllClients SendLogMessageToClient SendLogMessageToSpecificClient",
		},
	},
}
