//nolint:errcheck // the handlers write as services do
package programs

import (
	"context"
	"fmt"
	"io"
	"log/slog"
	"net/http"
	"net/http/httptest"
	"net/url"
	"runtime"
	"runtime/debug"
	"strings"
	"testing/fstest"
	"time"

	"github.com/gorilla/mux"

	"github.com/errlint/errlint/proofs/fault"
)

// NetHTTP answers through net/http alone, behind gorilla's router. upstream is the address of a service that fails.
func NetHTTP(upstream string) http.Handler {
	router := mux.NewRouter()
	router.HandleFunc("/{count}", func(w http.ResponseWriter, r *http.Request) {
		err := fault.Read()
		if err == nil {
			return
		}
		switch r.URL.Query().Get("case") {
		case "error/Error":
			http.Error(w, err.Error(), http.StatusBadGateway)
		case "none/fixed message":
			slog.DebugContext(r.Context(), "read", "error", err)
			http.Error(w, "try later", http.StatusBadGateway)
		case "none/NotFound":
			http.NotFound(w, r)
		case "error/write after NotFound":
			http.NotFound(w, r)
			w.Write([]byte(err.Error()))
		case "error/Write":
			w.WriteHeader(502)
			w.Write([]byte(err.Error()))
		case "error/Write with no status":
			w.Write([]byte(err.Error()))
		case "error/status after the body":
			w.Write([]byte(err.Error()))
			w.WriteHeader(502)
		case "error/second status":
			w.WriteHeader(502)
			http.Error(w, err.Error(), 400)
		case "error/Header.Set":
			w.Header().Set("X-Error", err.Error())
		case "error/Header.Add":
			w.Header().Add("X-Error", err.Error())
		case "error/header by index":
			w.Header()["X-Error"] = []string{err.Error()}
		case "none/header of the request":
			r.Header.Set("X-Error", err.Error())
		case "error/Redirect":
			http.Redirect(w, r, "/failed?why="+url.QueryEscape(err.Error()), http.StatusSeeOther)
		case "error/SetCookie":
			http.SetCookie(w, &http.Cookie{Name: "flash", Value: err.Error()})
		case "error/ServeContent":
			http.ServeContent(w, r, "error.txt", time.Time{}, strings.NewReader(err.Error()))
		case "error/Flusher":
			w.(http.Flusher).Flush()
			fmt.Fprintf(w, "data: %v\n\n", err)
		case "error/ResponseController":
			http.NewResponseController(w).Flush()
			fmt.Fprintf(w, "data: %v\n\n", err)
		case "none/recorder":
			fmt.Fprint(httptest.NewRecorder(), err)
		case "none/outbound request":
			out, _ := http.NewRequest("POST", upstream, strings.NewReader(err.Error()))
			out.Header.Set("X-Error", err.Error())
		case "input/FormFile":
			_, _, err := r.FormFile("file")
			http.Error(w, fault.Input(err).Error(), 400)
		case "input/ParseMultipartForm":
			http.Error(w, fault.Input(r.ParseMultipartForm(1024)).Error(), 400)
		case "input/Cookie":
			_, err := r.Cookie("session")
			http.Error(w, fault.Input(err).Error(), 400)
		case "input/mux.Vars":
			_, err := time.ParseDuration(mux.Vars(r)["count"])
			http.Error(w, fault.Input(err).Error(), 400)
		case "error/context.Cause":
			ctx, cancel := context.WithCancelCause(r.Context())
			cancel(err)
			http.Error(w, context.Cause(ctx).Error(), http.StatusBadGateway)
		case "stack/debug.Stack":
			http.Error(w, string(debug.Stack()), http.StatusBadGateway)
		case "stack/runtime.Stack":
			buf := make([]byte, 4096)
			http.Error(w, string(buf[:runtime.Stack(buf, false)]), http.StatusBadGateway)
		case "stack/runtime.Caller":
			_, file, line, _ := runtime.Caller(0)
			http.Error(w, fmt.Sprintf("failed at %s:%d", file, line), http.StatusBadGateway)
		case "stack/runtime.Callers":
			pcs := make([]uintptr, 4)
			frame, _ := runtime.CallersFrames(pcs[:runtime.Callers(1, pcs)]).Next()
			http.Error(w, fmt.Sprintf("failed at %s:%d", frame.File, frame.Line), http.StatusBadGateway)
		case "panic/recover":
			func() {
				defer func() {
					if v := recover(); v != nil {
						http.Error(w, fmt.Sprint(v), http.StatusBadGateway)
					}
				}()
				panic(fault.InPanic)
			}()
		case "upstream/Get":
			if resp, err := http.Get(upstream); err == nil {
				defer resp.Body.Close()
				w.WriteHeader(502)
				io.Copy(w, resp.Body)
			}
		case "upstream/Client.Do":
			out, _ := http.NewRequestWithContext(r.Context(), "GET", upstream, nil)
			if resp, err := http.DefaultClient.Do(out); err == nil {
				defer resp.Body.Close()
				body, _ := io.ReadAll(resp.Body)
				http.Error(w, string(body), http.StatusBadGateway)
			}
		case "none/ServeFileFS":
			http.ServeFileFS(w, r, fstest.MapFS{"page": {}}, "page")
		case "error/Hijack":
			conn, _, _ := w.(http.Hijacker).Hijack()
			fmt.Fprintf(conn, "HTTP/1.0 502 Bad Gateway\r\n\r\n%v", err)
			conn.Close()
		case "error/Hijack by a controller":
			conn, buffered, _ := http.NewResponseController(w).Hijack()
			buffered.WriteString("HTTP/1.0 502 Bad Gateway\r\n\r\n" + err.Error())
			buffered.Flush()
			conn.Close()
		}
	})
	return router
}
