package direct

import (
	"html"
	"html/template"
	"net/http"

	"example.com/bookshop/store"
)

var sorryPage = template.Must(template.New("sorry").Parse("<p>Sorry: {{.}}</p>"))

func renderedError(w http.ResponseWriter, _ *http.Request) {
	if err := store.Ping(); err != nil {
		w.WriteHeader(http.StatusInternalServerError)
		sorryPage.Execute(w, err) // want "leakcheck/error"
	}
}

func renderedLiteral(w http.ResponseWriter, _ *http.Request) {
	if err := store.Ping(); err != nil {
		w.WriteHeader(http.StatusInternalServerError)
		sorryPage.Execute(w, "try again later")
	}
}

func escaped(w http.ResponseWriter, _ *http.Request) {
	if err := store.Ping(); err != nil {
		http.Error(w, html.EscapeString(err.Error()), http.StatusInternalServerError) // want "leakcheck/error"
	}
}
