//nolint:errcheck // the handlers write as services do
package programs

import (
	"bufio"
	"bytes"
	"compress/gzip"
	"compress/zlib"
	"encoding/csv"
	"encoding/gob"
	"encoding/json"
	"encoding/xml"
	"fmt"
	"github.com/99designs/gqlgen/graphql/handler/transport"
	htmltemplate "html/template"
	"io"
	"log"
	"log/slog"
	"maps"
	"mime/multipart"
	"net/http"
	"net/url"
	"runtime/pprof"
	"slices"
	"strings"
	"text/tabwriter"
	"text/template"

	"github.com/errlint/errlint/proofs/fault"
)

// Writers answers through the standard library's printers, encoders and buffers.
func Writers(w http.ResponseWriter, r *http.Request) {
	err := fault.Read()
	if err == nil {
		return
	}
	switch r.URL.Query().Get("case") {
	case "error/Fprintf":
		fmt.Fprintf(w, "failed: %v", err)
	case "error/Fprintln":
		fmt.Fprintln(w, err)
	case "none/type only":
		fmt.Fprintf(w, "failed: %T", err)
	case "none/another writer":
		fmt.Fprintln(io.Discard, err)
	case "error/Sprintf":
		io.WriteString(w, fmt.Sprintf("failed: %q", err))
	case "error/Append":
		w.Write(fmt.Append(nil, err))
	case "error/Appendf":
		w.Write(fmt.Appendf(nil, "failed: %s", err))
	case "error/Formatter":
		fmt.Fprint(w, formatted{err})
	case "error/Copy":
		io.Copy(w, strings.NewReader(err.Error()))
	case "error/MultiWriter":
		io.MultiWriter(io.Discard, w).Write([]byte(err.Error()))
	case "error/StringWriter":
		w.(io.StringWriter).WriteString(err.Error())
	case "error/Buffer":
		var buf bytes.Buffer
		buf.WriteString(err.Error())
		buf.WriteTo(w)
	case "none/Buffer left unsent":
		var buf bytes.Buffer
		buf.WriteString(err.Error())
		fmt.Fprint(w, buf.Len())
	case "error/bytes.Reader":
		bytes.NewReader([]byte(err.Error())).WriteTo(w)
	case "error/strings.Reader":
		strings.NewReader(err.Error()).WriteTo(w)
	case "error/Builder":
		var b strings.Builder
		b.WriteString(err.Error())
		io.WriteString(w, b.String())
	case "error/bufio":
		out := bufio.NewWriter(w)
		out.WriteString(err.Error())
		out.Flush()
	case "error/gzip":
		out, _ := gzip.NewWriterLevel(w, gzip.NoCompression)
		out.Write([]byte(err.Error()))
		out.Close()
	case "error/tabwriter":
		out := tabwriter.NewWriter(w, 0, 8, 1, ' ', 0)
		fmt.Fprintln(out, err)
		out.Flush()
	case "error/iterators of slices":
		for _, text := range slices.All(slices.Collect(slices.Values([]string{err.Error()}))) {
			fmt.Fprint(w, text)
		}
	case "none/behind a list that has the constant":
		if !slices.Contains([]string{"terse", "full"}, "terse") {
			fmt.Fprint(w, err)
		}
	case "error/iterator of strings":
		for line := range strings.Lines(err.Error()) {
			fmt.Fprint(w, line)
		}
	case "error/iterator of bytes":
		for line := range bytes.Lines([]byte(err.Error())) {
			w.Write(line)
		}
	case "error/maps.All":
		for _, text := range maps.All(map[string]string{"why": err.Error()}) {
			fmt.Fprint(w, text)
		}
	case "error/maps.Values":
		for text := range maps.Values(map[string]string{"why": err.Error()}) {
			fmt.Fprint(w, text)
		}
	case "none/maps.Keys":
		for key := range maps.Keys(map[string]string{"why": err.Error()}) {
			fmt.Fprint(w, key)
		}
	case "error/maps.Copy":
		maps.Copy(w.Header(), http.Header{"X-Error": {err.Error()}})
	case "error/url.Values":
		query := url.Values{}
		query.Set("why", err.Error())
		http.Redirect(w, r, "/failed?"+query.Encode(), http.StatusSeeOther)
	case "error/json.Marshal":
		data, _ := json.Marshal(fault.Body{Text: err.Error()})
		w.Write(data)
	case "error/json.Encoder":
		json.NewEncoder(w).Encode(map[string]string{"error": err.Error()})
	case "error/encoded error with exported fields":
		json.NewEncoder(w).Encode(err)
	case "none/encoded error with no exported fields":
		json.NewEncoder(w).Encode(fmt.Errorf("read: %w", err))
	case "none/field left out by its tag":
		json.NewEncoder(w).Encode(struct {
			Cause string `json:"-"`
		}{err.Error()})
	case "error/xml.Marshal":
		data, _ := xml.Marshal(fault.Body{Text: err.Error()})
		w.Write(data)
	case "error/xml.Encoder":
		xml.NewEncoder(w).Encode(fault.Body{Text: err.Error()})
	case "error/gob":
		gob.NewEncoder(w).Encode(fault.Body{Text: err.Error()})
	case "error/csv":
		csv.NewWriter(w).WriteAll([][]string{{err.Error()}})
	case "error/html Execute":
		htmltemplate.Must(htmltemplate.New("page").Parse("{{.}}")).Execute(w, err)
	case "error/html ExecuteTemplate":
		htmltemplate.Must(htmltemplate.New("page").Parse("{{.}}")).ExecuteTemplate(w, "page", err)
	case "error/text Execute":
		template.Must(template.New("page").Parse("{{.}}")).Execute(w, err)
	case "error/text ExecuteTemplate":
		template.Must(template.New("page").Parse("{{.}}")).ExecuteTemplate(w, "page", err)
	case "error/Indent":
		compact, _ := json.Marshal(fault.Body{Text: err.Error()})
		var pretty bytes.Buffer
		json.Indent(&pretty, compact, "", " ")
		w.Write(pretty.Bytes())
	case "error/HTMLEscape":
		htmltemplate.HTMLEscape(w, []byte(err.Error()))
	case "error/zlib":
		packer, _ := zlib.NewWriterLevel(w, zlib.NoCompression)
		packer.Write([]byte(err.Error()))
		packer.Close()
	case "error/multipart":
		multipart.NewWriter(w).WriteField("why", err.Error())
	case "error/log":
		log.New(w, "", 0).Print(err)
	case "error/slog":
		slog.New(slog.NewJSONHandler(w, nil)).With("a", 1).Error("read", "cause", err)
	case "none/slog to another writer":
		slog.New(slog.NewJSONHandler(io.Discard, nil)).Error("read", "cause", err, "writer", w)
	case "stack/pprof":
		pprof.Lookup("goroutine").WriteTo(w, 2)
	case "error/gqlgen's SendErrorf":
		transport.SendErrorf(w, 502, "read: %v", err)
	}
}

type formatted struct{ err error }

func (f formatted) Format(s fmt.State, _ rune) { s.Write([]byte(f.err.Error())) }
