package framework

import "slices"

const (
	netSocketPath = "golang.org/x/net/websocket"
	gobwasUtil    = "github.com/gobwas/ws/wsutil"
)

// A Handshake says how a library refuses a request for a socket.
type Handshake struct {
	Statuses []int64 // for a request that is no proper handshake
	// It also refuses another origin, with 403, unless the function in the field Checker allows all, or the option Skip is on.
	Checker, Skip string
	// Hook is the field of the function by which a project answers in its place.
	Hook string
}

// Fiber's WebSocket middleware embeds the connection of fasthttp's fork.
var gorillaSocket, fasthttpSocket = gorillaModel("WebSocket (gorilla)", "github.com/gorilla/websocket"), gorillaModel("WebSocket (fasthttp)", "github.com/fasthttp/websocket")

var hertzSocket = hertzSocketModel("github.com/hertz-contrib/websocket")

// hertzSocketModel returns the model of a fork of gorilla's that has no client, and gives each connection to a function.
func hertzSocketModel(path string) Framework {
	model := without(gorillaModel("WebSocket (Hertz)", path), "Upgrade")
	model.Dialers = nil
	model.Rows = slices.DeleteFunc(model.Rows, func(row Row) bool { return row.Owner == path && row.Names == "WriteJSON" })
	return model
}

var coderSocket, nhooyrSocket = coderModel("WebSocket (coder)", "github.com/coder/websocket"), coderModel("WebSocket (nhooyr)", "nhooyr.io/websocket")

func gorillaModel(name, path string) Framework {
	conn, upgrader := path+".Conn", path+".Upgrader"
	return Framework{
		Name:    name,
		Modules: []string{path},
		Dialers: append(members(path+".Dialer", "Dial DialContext"), path+".NewClient"),
		Rows: []Row{
			{
				Owner: upgrader, Names: "Upgrade", Does: Accept,
				Handshake: &Handshake{Statuses: []int64{400}, Checker: upgrader + ".CheckOrigin", Hook: upgrader + ".Error"},
			},
			{Owner: path, Names: "FormatCloseMessage NewPreparedMessage", Does: Print, Args: args(Ignored, Text)},
			{Owner: conn, Names: "WriteJSON", Does: Stream, Args: args(Encoded)},
			{Owner: path, Names: "WriteJSON", Does: Stream, Args: args(Writer, Encoded)},
			{Owner: conn, Names: "WriteMessage WriteControl", Does: Stream, Args: args(Ignored, Text, Ignored)},
			{Owner: conn, Names: "WritePreparedMessage", Does: Stream, Args: args(Text)},
			{Owner: conn, Names: "NextWriter", Does: Body},
			{Owner: conn, Names: "ReadJSON", Does: Bind, Args: args(Target)},
		},
	}
}

func coderModel(name, path string) Framework {
	return Framework{
		Name:    name,
		Modules: []string{path},
		Dialers: []string{path + ".Dial"},
		Rows: []Row{
			{Owner: path, Names: "Accept", Does: Accept, Handshake: &Handshake{Statuses: []int64{400, 426}, Skip: "InsecureSkipVerify"}},
			{Owner: path + ".Conn", Names: "Write", Does: Stream, Args: args(Ignored, Ignored, Text)},
			{Owner: path + ".Conn", Names: "Close", Does: Stream, Args: args(Ignored, Text)},
			{Owner: path + ".Conn", Names: "Writer", Does: Body},
			{Owner: path + "/wsjson", Names: "Write", Does: Stream, Args: args(Ignored, Writer, Encoded)},
			{Owner: path + "/wsjson", Names: "Read", Does: Bind, Args: args(Ignored, Ignored, Target)},
		},
	}
}

var netSocket = Framework{
	Name:    "WebSocket (x/net)",
	Modules: []string{netSocketPath},
	Dialers: members(netSocketPath, "Dial DialConfig NewClient Config.DialContext"),
	Rows: []Row{
		{Owner: netSocketPath + ".Codec", Names: "Send", Does: Stream, Args: args(Writer, Encoded)},
		{Owner: netSocketPath + ".Conn", Names: "Write", Does: Stream, Args: args(Text)},
	},
}

// gobwasSocket needs no dialers, since a server's side of a socket has functions of its own.
var gobwasSocket = Framework{
	Name:    "WebSocket (gobwas)",
	Modules: []string{"github.com/gobwas/ws"},
	Rows: []Row{
		{Owner: gobwasUtil, Names: "WriteServerText WriteServerBinary", Does: Stream, Args: args(Ignored, Text)},
		{Owner: gobwasUtil, Names: "WriteServerMessage", Does: Stream, Args: args(Ignored, Ignored, Text)},
	},
}
