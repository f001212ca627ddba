// Ordinary ways in which a value changes, or an error arrives, out of the flow's plain sight.
package main

import (
	"container/list"
	"encoding/json"
	"errors"
	"flag"
	"fmt"
	"net/http"
	"os"
	"strconv"
	"strings"
	"sync"
	"sync/atomic"
)

type options struct {
	Limit int
	Deep  bool
	Sort  string
}

func decode(r *http.Request, into any) { _ = json.NewDecoder(r.Body).Decode(into) }

func defaultsInStruct(w http.ResponseWriter, r *http.Request) {
	o := options{Limit: 10, Sort: "name"}
	decode(r, &o)
	if _, err := os.Stat("a"); err != nil && o.Limit > 10 && o.Sort != "name" {
		http.Error(w, err.Error(), 500) // want `leakcheck/error`
	}
}

func scanInto(text string, n *int) { fmt.Sscan(text, n) }

func typedPointer(w http.ResponseWriter, r *http.Request) {
	n := 0
	scanInto(r.FormValue("n"), &n)
	if _, err := os.Stat("b"); err != nil && n > 0 {
		http.Error(w, err.Error(), 500) // want `leakcheck/error`
	}
}

func tableOfTargets(w http.ResponseWriter, r *http.Request) {
	page, size := 1, 20
	for name, into := range map[string]*int{"page": &page, "size": &size} {
		*into, _ = strconv.Atoi(r.FormValue(name))
	}
	if _, err := os.Stat("c"); err != nil && page > 1 {
		http.Error(w, err.Error(), 500) // want `leakcheck/error`
	}
}

func chosenPointer(w http.ResponseWriter, r *http.Request) {
	from, to := 0, 0
	bound := &from
	if r.FormValue("end") != "" {
		bound = &to
	}
	*bound, _ = strconv.Atoi(r.FormValue("n"))
	if _, err := os.Stat("d"); err != nil && to > 0 {
		http.Error(w, err.Error(), 500) // want `leakcheck/error`
	}
}

var retries = 0

func init() { flag.IntVar(&retries, "retries", 0, "") }

func setByFlag(w http.ResponseWriter, r *http.Request) {
	if _, err := os.Stat("e"); err != nil && retries > 0 {
		http.Error(w, err.Error(), 500) // want `leakcheck/error`
	}
}

func setByGoroutine(w http.ResponseWriter, r *http.Request) {
	var wg sync.WaitGroup
	var failure error
	wg.Add(1)
	go func() {
		defer wg.Done()
		_, failure = os.Stat("f")
	}()
	wg.Wait()
	if failure != nil {
		http.Error(w, failure.Error(), 500) // want `leakcheck/error`
	}
}

func counted(w http.ResponseWriter, r *http.Request) {
	var failures int32
	atomic.AddInt32(&failures, 1)
	if _, err := os.Stat("g"); err != nil && failures > 0 {
		http.Error(w, err.Error(), 500) // want `leakcheck/error`
	}
}

var (
	results sync.Map
	queue   = list.New()
	latest  = map[string]any{}
)

func outOfContainers(w http.ResponseWriter, r *http.Request) {
	if v, ok := results.Load(r.URL.Path); ok {
		http.Error(w, v.(error).Error(), 500) // want `leakcheck/error`
	} else if err, ok := queue.Front().Value.(error); ok {
		http.Error(w, err.Error(), 500) // want `leakcheck/error`
	} else if err, ok := latest[r.URL.Path].(error); ok {
		http.Error(w, err.Error(), 500) // want `leakcheck/error`
	}
}

type plugin interface{ Run() error }

var installed plugin

func noImplementation(w http.ResponseWriter, r *http.Request) {
	if err := installed.Run(); err != nil {
		http.Error(w, err.Error(), 500) // want `leakcheck/error`
	}
}

type item struct{ Problem string }

type report struct {
	Items  []*item
	Detail *item
}

func (r *report) add() *item {
	it := &item{}
	r.Items = append(r.Items, it)
	return it
}

func filledInList(w http.ResponseWriter, r *http.Request) {
	it := &item{}
	out := report{Items: []*item{it}}
	if _, err := os.Stat("h"); err != nil {
		it.Problem = err.Error()
	}
	json.NewEncoder(w).Encode(out) // want `leakcheck/error`
}

func filledAfterAppend(w http.ResponseWriter, r *http.Request) {
	var out report
	it := &item{}
	out.Items = append(out.Items, it)
	if _, err := os.Stat("i"); err != nil {
		it.Problem = err.Error()
	}
	json.NewEncoder(w).Encode(out) // want `leakcheck/error`
}

func filledAfterHelper(w http.ResponseWriter, r *http.Request) {
	out := &report{}
	it := out.add()
	if _, err := os.Stat("j"); err != nil {
		it.Problem = err.Error()
	}
	json.NewEncoder(w).Encode(out) // want `leakcheck/error`
}

func newReport(detail *item) *report { return &report{Detail: detail} }

func filledAfterConstructor(w http.ResponseWriter, r *http.Request) {
	it := &item{}
	out := newReport(it)
	if _, err := os.Stat("k"); err != nil {
		it.Problem = err.Error()
	}
	json.NewEncoder(w).Encode(out) // want `leakcheck/error`
}

func filledMap(w http.ResponseWriter, r *http.Request) {
	details := map[string]string{}
	out := map[string]any{"details": details}
	if _, err := os.Stat("l"); err != nil {
		details["file"] = err.Error()
	}
	json.NewEncoder(w).Encode(out) // want `leakcheck/error`
}

func track(name string) error {
	if name == "" {
		return errors.New("that file is not tracked")
	}
	return os.Remove(name)
}

func toldByText(w http.ResponseWriter, r *http.Request) {
	switch err := track(r.FormValue("name")); {
	case err == nil:
	case strings.Contains(err.Error(), "not tracked"):
		http.Error(w, err.Error(), 404)
	case strings.Contains(err.Error(), "permission denied"):
		http.Error(w, err.Error(), 403) // want `leakcheck/error`
	}
}

func main() {
	for path, h := range map[string]http.HandlerFunc{
		"/a": defaultsInStruct, "/b": typedPointer, "/c": tableOfTargets, "/d": chosenPointer, "/e": setByFlag, "/f": setByGoroutine,
		"/g": counted, "/h": outOfContainers, "/i": noImplementation, "/j": filledInList, "/k": filledAfterAppend,
		"/l": filledAfterHelper, "/m": filledAfterConstructor, "/n": filledMap, "/o": toldByText,
	} {
		http.Handle(path, h)
	}
	http.ListenAndServe("localhost:8080", nil)
}
