// Package store fails in the ways that the handlers need.
package store

import (
	"errors"
	"fmt"
	"iter"
	"os"
)

var (
	ErrNotFound = errors.New("no such order")
	ErrLocked   = errors.New("the order is locked")
)

func Ping() error {
	_, err := os.Stat("orders")
	return err
}

// Find wraps its sentinel in fixed words.
func Find(id string) error {
	if id == "" {
		return fmt.Errorf("find: %w", ErrNotFound)
	}
	return Ping()
}

// Mask wraps its sentinel with another error's text.
func Mask() error {
	if err := Ping(); err != nil {
		return fmt.Errorf("%w: %v", ErrNotFound, err)
	}
	return nil
}

// Lock fails with constant texts only.
func Lock(id string) error {
	if id == "" {
		return errors.New("no id")
	}
	return ErrLocked
}

// Named fails with a text that is not constant.
func Named() error { return fmt.Errorf("host %s is down", os.Getenv("HOST")) }

func All() iter.Seq2[string, error] {
	return func(yield func(string, error) bool) { yield("", Ping()) }
}

type Result[T any] struct {
	Value T
	Err   error
}

func Fetch[T any]() Result[T] { return Result[T]{Err: Ping()} }
