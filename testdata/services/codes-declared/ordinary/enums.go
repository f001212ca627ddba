// Package ordinary has numbers and codes of all kinds, and no business code.
package ordinary

import (
	"fmt"
	"time"
)

type Country struct {
	Code        int
	Description string
}

var (
	USA    = Country{1001, "United States"}
	Canada = Country{1001, "Canada and more"}
)

type Coupon struct {
	Code   string
	Status int
	Title  string
}

var (
	Spring = Coupon{"SAVE", 1, "Spring sale"}
	Summer = Coupon{"SAVE", 2, "Summer sale"}
)

type ExitError struct{ Code int }

func (e ExitError) Error() string { return fmt.Sprint("exit ", e.Code) }

const (
	exitUsage  = 2
	exitConfig = 2
)

var ErrUsage, ErrConfig = ExitError{exitUsage}, ExitError{exitConfig}

type TooLarge struct {
	Limit int
	Wait  time.Duration
}

func (TooLarge) Error() string { return "too large" }

var (
	ErrLargeBody   = TooLarge{4096, time.Second}
	ErrLargeHeader = TooLarge{4096, time.Second}
)

type Size int

const (
	Small Size = iota + 1000
	Medium
	Large
	Standard Size = 1001
)

var (
	pixels = map[Size]int{Small: 400, Medium: 500}
	titles = map[Size]string{Small: "Quite small", Medium: "Just right"}
)

type sentinel string

func (s sentinel) Error() string { return string(s) }

const (
	ErrClosed sentinel = "it is closed"
	ErrShut   sentinel = "it is closed"
)

type Body struct {
	Code int
	Msg  string
}

func Done() Body             { return Body{0, "Done"} }
func Saved() Body            { return Body{0, "Saved"} }
func Failed(why string) Body { return Body{1, why} }
func Broke() Body            { return Body{1, "It broke"} }
