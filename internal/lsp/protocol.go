package lsp

import "encoding/json"

// The parts of the Language Server Protocol that errlint uses.

const (
	methodInitialize    = "initialize"
	methodInitialized   = "initialized"
	methodShutdown      = "shutdown"
	methodExit          = "exit"
	methodDidOpen       = "textDocument/didOpen"
	methodDidChange     = "textDocument/didChange"
	methodDidSave       = "textDocument/didSave"
	methodDidClose      = "textDocument/didClose"
	methodCodeAction    = "textDocument/codeAction"
	methodHover         = "textDocument/hover"
	methodConfiguration = "workspace/configuration"
	methodPublish       = "textDocument/publishDiagnostics"
	methodFilesChanged  = "workspace/didChangeWatchedFiles"
	methodFolderChanged = "workspace/didChangeWorkspaceFolders"
	methodShowMessage   = "window/showMessage"
	methodLogMessage    = "window/logMessage"
	methodTags          = "errlint/buildTags" // from errlint-gopls to its own server

	warning         = 2 // a message's type
	log             = 4 // a message's type
	syncIncremental = 2
	quickFix        = "quickfix"
	markdownKind    = "markdown"
	plainKind       = "plaintext"
)

type position struct {
	Line      int `json:"line"`
	Character int `json:"character"`
}

type span struct {
	Start position `json:"start"`
	End   position `json:"end"`
}

type location struct {
	URI   uri  `json:"uri"`
	Range span `json:"range"`
}

type folder struct {
	URI  uri    `json:"uri"`
	Name string `json:"name"`
}

type initializeParams struct {
	RootURI      uri      `json:"rootUri,omitempty"`
	Folders      []folder `json:"workspaceFolders,omitempty"`
	Capabilities struct {
		General struct {
			PositionEncodings []encoding `json:"positionEncodings,omitempty"`
		} `json:"general"`
		TextDocument struct {
			Hover struct {
				Formats []string `json:"contentFormat,omitempty"` // the favourite first
			} `json:"hover"`
		} `json:"textDocument"`
	} `json:"capabilities"`
	Options json.RawMessage `json:"initializationOptions,omitempty"` // gopls's settings
}

type initializeResult struct {
	Capabilities struct {
		PositionEncoding encoding `json:"positionEncoding"`
		TextDocumentSync struct {
			OpenClose bool     `json:"openClose"`
			Change    int      `json:"change"`
			Save      struct{} `json:"save"`
		} `json:"textDocumentSync"`
		HoverProvider      bool `json:"hoverProvider"`
		CodeActionProvider struct {
			Kinds []string `json:"codeActionKinds"`
		} `json:"codeActionProvider"`
		Workspace struct {
			Folders struct {
				Supported           bool `json:"supported"`
				ChangeNotifications bool `json:"changeNotifications"`
			} `json:"workspaceFolders"`
		} `json:"workspace"`
	} `json:"capabilities"`
	ServerInfo struct {
		Name string `json:"name"`
	} `json:"serverInfo"`
}

type textDocument struct {
	URI        uri    `json:"uri"`
	LanguageID string `json:"languageId,omitempty"`
	Version    int    `json:"version"`
	Text       string `json:"text,omitempty"`
}

// documentParams serves didOpen, didChange, didSave and didClose.
type documentParams struct {
	Document textDocument    `json:"textDocument"`
	Changes  []contentChange `json:"contentChanges,omitempty"`
}

type contentChange struct {
	Range *span  `json:"range,omitempty"` // nil for the whole text
	Text  string `json:"text"`
}

type folderParams struct {
	Event struct {
		Added   []folder `json:"added"`
		Removed []folder `json:"removed"`
	} `json:"event"`
}

type diagnostic struct {
	Range    span             `json:"range"`
	Severity int              `json:"severity"`
	Code     string           `json:"code"`
	Page     *codeDescription `json:"codeDescription,omitempty"`
	Source   string           `json:"source"`
	Message  string           `json:"message"`
	Related  []relatedInfo    `json:"relatedInformation,omitempty"`
}

type codeDescription struct {
	Href uri `json:"href"`
}

type relatedInfo struct {
	Location location `json:"location"`
	Message  string   `json:"message"`
}

// publishParams holds errlint's diagnostics, or anyone's as raw JSON.
type publishParams[D any] struct {
	URI         uri  `json:"uri"`
	Version     *int `json:"version,omitempty"`
	Diagnostics []D  `json:"diagnostics"`
}

type codeActionParams struct {
	Document textDocument `json:"textDocument"`
	Range    span         `json:"range"`
	Context  struct {
		Only []string `json:"only,omitempty"`
	} `json:"context"`
}

type codeAction struct {
	Title       string       `json:"title"`
	Kind        string       `json:"kind"`
	Diagnostics []diagnostic `json:"diagnostics"`
	Edit        struct {
		Changes map[uri][]textEdit `json:"changes"`
	} `json:"edit"`
}

type textEdit struct {
	Range   span   `json:"range"`
	NewText string `json:"newText"`
}

type hoverParams struct {
	Document textDocument `json:"textDocument"`
	Position position     `json:"position"`
}

type hoverResult struct {
	Contents markup `json:"contents"`
	Range    *span  `json:"range,omitempty"`
}

type markup struct {
	Kind  string `json:"kind"`
	Value string `json:"value"`
}

type configurationParams struct {
	Items []struct {
		Scope   uri    `json:"scopeUri"`
		Section string `json:"section"`
	} `json:"items"`
}

type tagsParams struct {
	Folder string  `json:"folder"` // empty for all that have none of their own
	Tags   *string `json:"tags"`   // nil if the folder's settings say nothing of them
}

type messageParams struct {
	Type    int    `json:"type"`
	Message string `json:"message"`
}
