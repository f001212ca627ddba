// The connection that a handler takes over still leads to the client.
package main

import (
	"fmt"
	"log"
	"net"
	"net/http"
)

func tunnel(w http.ResponseWriter, _ *http.Request) {
	client, _, err := w.(http.Hijacker).Hijack()
	if err != nil {
		return
	}
	defer client.Close()
	console, err := net.Dial("unix", "console.sock")
	if err != nil {
		fmt.Fprintf(client, "HTTP/1.1 502 Bad Gateway\r\n\r\n%v", err) // want `leakcheck/error`
		return
	}
	defer console.Close()
	fmt.Fprint(client, "HTTP/1.1 200 OK\r\n\r\n")
}

func main() {
	log.Fatal(http.ListenAndServe("127.0.0.1:8080", http.HandlerFunc(tunnel)))
}
