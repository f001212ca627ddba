//nolint:errcheck // the handlers write as services do
package programs

import (
	"net/http"
	"strconv"

	"github.com/go-chi/chi/v5"
	"github.com/go-chi/render"

	"github.com/errlint/errlint/proofs/fault"
)

// Chi answers through chi's package render.
func Chi() http.Handler {
	router := chi.NewRouter()
	router.Post("/{count}", func(w http.ResponseWriter, r *http.Request) {
		err := fault.Read()
		if err == nil {
			return
		}
		var order fault.Order
		switch r.URL.Query().Get("case") {
		case "error/JSON":
			render.Status(r, 502)
			render.JSON(w, r, render.M{"error": err.Error()})
		case "error/Status does not affect Write":
			render.Status(r, 502)
			w.Write([]byte(err.Error()))
		case "error/XML":
			render.XML(w, r, fault.Body{Text: err.Error()})
		case "error/Respond":
			render.Respond(w, r, fault.Body{Text: err.Error()})
		case "error/DefaultResponder":
			render.DefaultResponder(w, r, fault.Body{Text: err.Error()})
		case "error/PlainText":
			render.PlainText(w, r, err.Error())
		case "error/HTML":
			render.HTML(w, r, err.Error())
		case "error/Data":
			render.Data(w, r, []byte(err.Error()))
		case "error/Render":
			render.Render(w, r, &rendered{Text: err.Error()})
		case "error/RenderList":
			render.RenderList(w, r, []render.Renderer{&rendered{Text: err.Error()}})
		case "none/Render with a hidden cause":
			render.Render(w, r, &rendered{Text: "try later", Err: err})
		case "none/NoContent":
			render.NoContent(w, r)
		case "input/DecodeJSON":
			http.Error(w, fault.Input(render.DecodeJSON(r.Body, &order)).Error(), 400)
		case "input/Decode":
			http.Error(w, fault.Input(render.Decode(r, &order)).Error(), 400)
		case "input/URLParam":
			_, err := strconv.Atoi(chi.URLParam(r, "count"))
			http.Error(w, fault.Input(err).Error(), 400)
		}
	})
	return router
}

type rendered struct {
	Text string
	Err  error `json:"-"`
}

func (*rendered) Render(_ http.ResponseWriter, r *http.Request) error {
	render.Status(r, 502)
	return nil
}
