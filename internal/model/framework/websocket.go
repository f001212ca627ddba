package framework

const (
	gorillaSocketPath = "github.com/gorilla/websocket"
	gorillaConn       = gorillaSocketPath + ".Conn"
)

var gorillaSocket = Framework{
	Name:    "WebSocket (gorilla)",
	Modules: []string{gorillaSocketPath},
	Servers: []string{gorillaSocketPath + ".Upgrader.Upgrade", gorillaSocketPath + ".Upgrade"},
	Dialers: append(members(gorillaSocketPath+".Dialer", "Dial DialContext"), gorillaSocketPath+".NewClient"),
	Rows: []Row{
		{Owner: gorillaSocketPath + ".Upgrader", Names: "Upgrade", Does: Through},
		{Owner: gorillaSocketPath, Names: "FormatCloseMessage", Does: Print, Args: args(Ignored, Text)},
		{Owner: gorillaConn, Names: "WriteJSON", Does: Stream, Args: args(Encoded)},
		{Owner: gorillaConn, Names: "WriteMessage WriteControl", Does: Stream, Args: args(Ignored, Text, Ignored)},
		{Owner: gorillaConn, Names: "NextWriter", Does: Body},
		{Owner: gorillaConn, Names: "ReadJSON", Does: Bind, Args: args(Target)},
	},
}

var coderSocket, nhooyrSocket = socketModel("WebSocket (coder)", "github.com/coder/websocket"), socketModel("WebSocket (nhooyr)", "nhooyr.io/websocket")

// socketModel models one library under either of its paths.
func socketModel(name, path string) Framework {
	return Framework{
		Name:    name,
		Modules: []string{path},
		Servers: []string{path + ".Accept"},
		Dialers: []string{path + ".Dial"},
		Rows: []Row{
			{Owner: path, Names: "Accept", Does: Through},
			{Owner: path + ".Conn", Names: "Write", Does: Stream, Args: args(Ignored, Ignored, Text)},
			{Owner: path + ".Conn", Names: "Close", Does: Stream, Args: args(Ignored, Text)},
			{Owner: path + ".Conn", Names: "Writer", Does: Body},
			{Owner: path + "/wsjson", Names: "Write", Does: Stream, Args: args(Ignored, Writer, Encoded)},
			{Owner: path + "/wsjson", Names: "Read", Does: Bind, Args: args(Ignored, Ignored, Target)},
		},
	}
}
