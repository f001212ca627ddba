//nolint:errcheck // the handlers write as services do
package programs

import (
	"fmt"
	"net/http"

	coder "github.com/coder/websocket"
	coderjson "github.com/coder/websocket/wsjson"
	fork "github.com/fasthttp/websocket"
	"github.com/gobwas/ws"
	"github.com/gobwas/ws/wsutil"
	gorilla "github.com/gorilla/websocket"
	netsocket "golang.org/x/net/websocket"
	nhooyr "nhooyr.io/websocket"            //nolint:staticcheck // services still have the library's earlier path
	nhooyrjson "nhooyr.io/websocket/wsjson" //nolint:staticcheck // as above

	"github.com/errlint/errlint/proofs/fault"
)

// WebSockets accepts a socket with the library that the request names. It dials none, so every socket is a client's.
func WebSockets() http.Handler {
	mux := http.NewServeMux()
	mux.HandleFunc("/gorilla", gorillaSocket)
	mux.HandleFunc("/coder", coderSocket)
	mux.HandleFunc("/nhooyr", nhooyrSocket)
	mux.HandleFunc("/fork", forkSocket)
	mux.HandleFunc("/gobwas", gobwasSocket)
	mux.Handle("/net", netsocket.Handler(netSocket))
	return mux
}

type socketClient struct{ conn *gorilla.Conn }

func (c *socketClient) pump() {
	defer c.conn.Close()
	if err := fault.Read(); err != nil {
		c.conn.WriteJSON(fault.Body{Text: err.Error()}) // reports: error/gorilla socket that is kept
	}
}

func gorillaSocket(w http.ResponseWriter, r *http.Request) {
	conn, failed := new(gorilla.Upgrader).Upgrade(w, r, nil)
	err := fault.Read()
	if failed != nil || err == nil {
		return
	}
	defer conn.Close()
	var order fault.Order
	switch r.URL.Query().Get("case") {
	case "error/gorilla WriteJSON":
		conn.WriteJSON(fault.Body{Text: err.Error()})
	case "error/gorilla WriteMessage":
		conn.WriteMessage(gorilla.TextMessage, []byte(err.Error()))
	case "error/gorilla reason for closing":
		conn.WriteMessage(gorilla.CloseMessage, gorilla.FormatCloseMessage(gorilla.CloseInternalServerErr, err.Error()))
	case "error/gorilla NextWriter":
		message, _ := conn.NextWriter(gorilla.TextMessage)
		fmt.Fprint(message, err)
		message.Close()
	case "none/gorilla fixed message":
		conn.WriteJSON(fault.Body{Text: "try later"})
	case "input/gorilla ReadJSON":
		conn.WriteJSON(fault.Body{Text: fault.Input(conn.ReadJSON(&order)).Error()})
	case "error/gorilla socket that is kept":
		clients := make(chan func(), 1)
		clients <- (&socketClient{conn}).pump
		(<-clients)()
	case "error/gorilla prepared message":
		message, _ := gorilla.NewPreparedMessage(gorilla.TextMessage, []byte(err.Error()))
		conn.WritePreparedMessage(message)
	case "error/gorilla WriteJSON as a function":
		gorilla.WriteJSON(conn, fault.Body{Text: err.Error()}) //nolint:staticcheck // services still call it
	}
}

func coderSocket(w http.ResponseWriter, r *http.Request) {
	conn, failed := coder.Accept(w, r, nil)
	err := fault.Read()
	if failed != nil || err == nil {
		return
	}
	defer conn.CloseNow()
	var order fault.Order
	switch r.URL.Query().Get("case") {
	case "error/coder Write":
		conn.Write(r.Context(), coder.MessageText, []byte(err.Error()))
	case "error/coder wsjson":
		coderjson.Write(r.Context(), conn, fault.Body{Text: err.Error()})
	case "error/coder Close":
		conn.Close(coder.StatusInternalError, err.Error())
	case "error/coder Writer":
		message, _ := conn.Writer(r.Context(), coder.MessageText)
		fmt.Fprint(message, err)
		message.Close()
	case "none/coder Read":
		coderjson.Read(r.Context(), conn, &order)
	}
}

//nolint:staticcheck // as at the import
func nhooyrSocket(w http.ResponseWriter, r *http.Request) {
	conn, failed := nhooyr.Accept(w, r, nil)
	err := fault.Read()
	if failed != nil || err == nil {
		return
	}
	defer conn.CloseNow()
	switch r.URL.Query().Get("case") {
	case "error/nhooyr wsjson":
		nhooyrjson.Write(r.Context(), conn, fault.Body{Text: err.Error()})
	}
}

func forkSocket(w http.ResponseWriter, r *http.Request) {
	conn, failed := new(fork.Upgrader).Upgrade(w, r, nil)
	err := fault.Read()
	if failed != nil || err == nil {
		return
	}
	defer conn.Close()
	switch r.URL.Query().Get("case") {
	case "error/fork WriteJSON":
		conn.WriteJSON(fault.Body{Text: err.Error()})
	}
}

func gobwasSocket(w http.ResponseWriter, r *http.Request) {
	conn, _, _, failed := ws.UpgradeHTTP(r, w)
	err := fault.Read()
	if failed != nil || err == nil {
		return
	}
	defer conn.Close()
	switch r.URL.Query().Get("case") {
	case "error/gobwas WriteServerText":
		wsutil.WriteServerText(conn, []byte(err.Error()))
	case "error/gobwas WriteServerMessage":
		wsutil.WriteServerMessage(conn, ws.OpText, []byte(err.Error()))
	}
}

func netSocket(conn *netsocket.Conn) {
	err := fault.Read()
	if err == nil {
		return
	}
	switch conn.Request().URL.Query().Get("case") {
	case "error/net Send":
		netsocket.Message.Send(conn, err.Error())
	case "error/net Write":
		conn.Write([]byte(err.Error()))
	}
}
