// Package api sends error text, or does not, by many paths.
package api

import (
	"bufio"
	"bytes"
	"encoding/base64"
	"encoding/json"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"log"
	"net/http"
	"net/url"
	"strconv"
	"strings"
	"sync"
	"text/template"

	"example.com/paths/store"
)

func Builder(w http.ResponseWriter, _ *http.Request) {
	if err := store.Ping(); err != nil {
		var b strings.Builder
		b.WriteString("failed: ")
		b.WriteString(err.Error())
		http.Error(w, b.String(), 500) // want "leakcheck/error"
	}
}

func ResetBuffer(w http.ResponseWriter, _ *http.Request) {
	if err := store.Ping(); err != nil {
		b := bytes.NewBufferString(err.Error())
		log.Print(b)
		b.Reset()
		b.WriteString("internal error")
		http.Error(w, b.String(), 500)
	}
}

func EncodedBuffer(w http.ResponseWriter, _ *http.Request) {
	if err := store.Ping(); err != nil {
		buf := new(bytes.Buffer)
		enc := json.NewEncoder(buf)
		enc.SetIndent("", " ")
		enc.Encode(struct{ Error string }{err.Error()})
		w.WriteHeader(500)
		io.Copy(w, buf) // want "leakcheck/error"
	}
}

func Buffered(w http.ResponseWriter, _ *http.Request) {
	if err := store.Ping(); err != nil {
		w.WriteHeader(500)
		out := bufio.NewWriter(w)
		defer out.Flush()
		out.WriteString(err.Error()) // want "leakcheck/error"
	}
}

func Escapes(w http.ResponseWriter, r *http.Request) {
	if err := store.Ping(); err != nil {
		w.Header().Set("X-A", base64.StdEncoding.EncodeToString([]byte(err.Error()))) // want "leakcheck/error"
		w.Header().Add("X-B", strconv.Quote(err.Error()))                             // want "leakcheck/error"
		w.Header()["X-C"] = []string{err.Error()}                                     // want "leakcheck/error"
		w.Header().Set("X-D", strings.Split(err.Error(), ":")[0])                     // want "leakcheck/error"
		w.Header().Set("X-E", fmt.Sprintf("%T", err))
		w.Header().Set("X-F", strconv.Itoa(strings.Count(err.Error(), ":")))
		w.Header().Set("X-G", fmt.Sprintf("%[2]s", err, "fixed"))
		w.Header().Set("X-H", string([]rune(err.Error())[:9])) // want "leakcheck/error"
		r.Header.Set("X-Failure", err.Error())
		query := url.Values{}
		query.Set("why", err.Error())
		target := url.URL{Path: "/sorry", RawQuery: query.Encode()}
		http.Redirect(w, r, target.String(), 303) // want "leakcheck/error"
	}
}

func XML(w http.ResponseWriter, _ *http.Request) {
	type fault struct {
		Text   string
		Hidden string `xml:"-"`
	}
	if err := store.Ping(); err != nil {
		w.WriteHeader(500)
		xml.NewEncoder(w).Encode(fault{Text: "failed", Hidden: err.Error()})
		xml.NewEncoder(w).Encode(fault{Text: err.Error()}) // want "leakcheck/error"
	}
}

func MapKeys(w http.ResponseWriter, _ *http.Request) {
	if err := store.Ping(); err != nil {
		w.WriteHeader(500)
		counts := map[string]int{}
		counts[err.Error()]++
		json.NewEncoder(w).Encode(counts) // want "leakcheck/error"
	}
}

func MapEntries(w http.ResponseWriter, _ *http.Request) {
	if err := store.Ping(); err != nil {
		w.WriteHeader(500)
		m := map[string]string{"public": "failed", "private": err.Error()}
		io.WriteString(w, m["public"])
		io.WriteString(w, m["private"]) // want "leakcheck/error"
		delete(m, "private")
		json.NewEncoder(w).Encode(m)
	}
}

func Alias(w http.ResponseWriter, _ *http.Request) {
	type inner struct{ Detail string }
	type outer struct{ Inner *inner }
	if err := store.Ping(); err != nil {
		in := &inner{}
		body := &outer{Inner: in}
		in.Detail = err.Error()
		w.WriteHeader(500)
		json.NewEncoder(w).Encode(body) // want "leakcheck/error"
	}
}

func AliasedMap(w http.ResponseWriter, _ *http.Request) {
	if err := store.Ping(); err != nil {
		details := map[string]string{}
		body := map[string]any{"details": details}
		details["cause"] = err.Error()
		w.WriteHeader(500)
		json.NewEncoder(w).Encode(body) // want "leakcheck/error"
	}
}

func fill(message *string, err error) { *message = "failed" + describe(err) } // want "leakcheck/error"

func describe(err error) string { return ": " + err.Error() }

func OutParameter(w http.ResponseWriter, _ *http.Request) {
	var message string
	if err := store.Ping(); err != nil {
		fill(&message, err)
		http.Error(w, message, 500)
	}
}

func Described(w http.ResponseWriter, _ *http.Request) {
	if err := store.Ping(); err != nil {
		http.Error(w, describe(err), 500) // want "leakcheck/error"
	}
}

func Channel(w http.ResponseWriter, r *http.Request) {
	texts := make(chan string, 1)
	go func() {
		if err := store.Ping(); err != nil {
			texts <- err.Error()
		}
	}()
	select {
	case text := <-texts:
		http.Error(w, text, 500) // want "leakcheck/error"
	case <-r.Context().Done():
	}
}

func Workers(w http.ResponseWriter, _ *http.Request) {
	var wg sync.WaitGroup
	var failures []error
	wg.Go(func() { failures = append(failures, store.Ping()) })
	wg.Wait()
	if err := errors.Join(failures...); err != nil {
		http.Error(w, err.Error(), 500) // want "leakcheck/error"
	}
}

func RangeOverFunc(w http.ResponseWriter, _ *http.Request) {
	for _, err := range store.All() {
		if err != nil {
			http.Error(w, err.Error(), 500) // want "leakcheck/error"
			return
		}
	}
}

func Generic(w http.ResponseWriter, _ *http.Request) {
	if result := store.Fetch[int](); result.Err != nil {
		http.Error(w, result.Err.Error(), 500) // want "leakcheck/error"
	}
}

func MethodValue(w http.ResponseWriter, _ *http.Request) {
	if err := store.Ping(); err != nil {
		text := err.Error
		http.Error(w, text(), 500) // want "leakcheck/error"
	}
}

func DeferredCall(w http.ResponseWriter, _ *http.Request) {
	if err := store.Ping(); err != nil {
		defer http.Error(w, err.Error(), 500) // want "leakcheck/error"
	}
	log.Print("done")
}

func DeferredText(w http.ResponseWriter, _ *http.Request) {
	message := "fine"
	defer func() {
		http.Error(w, message, 500) // want "leakcheck/error"
	}()
	if err := store.Ping(); err != nil {
		message = err.Error()
	}
}

func Loop(w http.ResponseWriter, _ *http.Request) {
	a, b, c := "", "", ""
	for range 3 {
		a, b = b, c
		if err := store.Ping(); err != nil {
			c = err.Error()
		}
	}
	http.Error(w, a, 500) // want "leakcheck/error"
}

var page = template.Must(template.New("").Parse("{{.Title}} {{.Err}}"))

func Template(w http.ResponseWriter, _ *http.Request) {
	type data struct {
		Title string
		Err   error
		note  string
	}
	if err := store.Ping(); err != nil {
		page.Execute(w, data{Title: "sorry", note: err.Error()})
		page.Execute(w, data{
			Title: "sorry",
			Err:   err, // want "leakcheck/error"
		})
	}
}

type stringer struct{ text string }

func (s stringer) String() string { return "hidden" }

func Stringer(w http.ResponseWriter, _ *http.Request) {
	if err := store.Ping(); err != nil {
		http.Error(w, fmt.Sprint(stringer{err.Error()}), 500)
	}
}

func Spanning(w http.ResponseWriter, _ *http.Request) {
	if err := store.Ping(); err != nil {
		detail := err.Error()
		w.WriteHeader(500)
		json.NewEncoder(w).Encode(map[string]any{
			"title": "failed",
			"more": []string{
				"first",
				detail, // want "leakcheck/error"
			},
		})
		fmt.Fprintf(w,
			"%s: %v",
			"failed",
			err, // want "leakcheck/error"
		)
		http.Error(w, fmt.Sprintf(
			"%s: %v",
			"failed",
			err, // want "leakcheck/error"
		), 500)
	}
}

func to(out io.Writer, text string) { io.WriteString(out, text) }

func writeError(out io.Writer, err error) {
	fmt.Fprintln(out, err) // want "leakcheck/error"
}

func AnyWriter(w http.ResponseWriter, _ *http.Request) {
	if err := store.Ping(); err != nil {
		w.WriteHeader(500)
		to(log.Writer(), err.Error())
		to(w, err.Error()) // want "leakcheck/error"
		writeError(w, err)
		fmt.Fprint(io.MultiWriter(log.Writer(), w), err) // want "leakcheck/error"
	}
}

type printer struct{ out io.Writer }

func (p printer) print(text string) { fmt.Fprint(p.out, text) }

func WriterInField(w http.ResponseWriter, _ *http.Request) {
	if err := store.Ping(); err != nil {
		w.WriteHeader(500)
		printer{log.Writer()}.print(err.Error())
		printer{w}.print(err.Error()) // want "leakcheck/error"
	}
}
