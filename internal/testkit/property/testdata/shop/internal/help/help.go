// Package help is shared by all generated handlers, so that what one passes in must not show up in another.
package help

import (
	"errors"
	"fmt"
	"iter"
	"log"
	"net/http"
	"os"
	"strings"
)

// Marker is in the text of the error of Read.
const Marker = "markederror"

func Read() error {
	_, err := os.ReadFile(Marker)
	return err
}

func Same[T any](v T) T                    { return v }
func Second(a, b string) string            { return b }
func Swap(a, b string) (_, _ string)       { return b, a }
func Text(err error) string                { return err.Error() }
func Wrap(err error) error                 { return fmt.Errorf("help: %w", err) }
func Flatten(err error) error              { return errors.New(err.Error()) }
func Assign(to *string, s string)          { *to = s }
func Apply(f func() string) string         { return f() }
func Later(s string) func() string         { return func() string { return s } }
func Send(w http.ResponseWriter, s string) { http.Error(w, s, 400) }

func Put(m map[string]string, s string)        { m["put"] = s }
func Concat(parts ...string) string            { return strings.Join(parts, " ") }
func Format(format string, args ...any) string { return fmt.Sprintf(format, args...) }

func Each(s string) iter.Seq[string] {
	return func(yield func(string) bool) { yield(s) }
}

func Logged(s string) string {
	log.Print(s)
	return "see the log"
}

func Repeat(s string, n int) string {
	if n == 0 {
		return s
	}
	return Repeat("."+s, n-1)
}

func Deferred(s string) (out string) {
	defer func() { out = s }()
	return "pending"
}

type Pair struct{ A, B string }

func NewPair(a, b string) *Pair { return &Pair{A: a, B: b} }
func (p *Pair) SetA(s string)   { p.A = s }
func (p Pair) GetA() string     { return p.A }

type Box[T any] struct{ V T }

func (b Box[T]) Get() T { return b.V }

type Nest struct {
	Pair
	Next *Pair
	Err  error
}

type Decorator interface{ Decorate(string) string }

type Brackets struct{}

func (Brackets) Decorate(s string) string { return "[" + s + "]" }

// Shown prints its cause, and Hidden only keeps it.
type Shown struct{ Cause error }

func (e *Shown) Error() string { return "shown: " + e.Cause.Error() }

type Hidden struct{ Cause error }

func (e *Hidden) Error() string { return "hidden" }
func (e *Hidden) Unwrap() error { return e.Cause }

type Body struct {
	Public  string `json:"public"`
	Skipped string `json:"-"`
	private string
}

func NewBody(public, skipped, private string) Body { return Body{public, skipped, private} }
