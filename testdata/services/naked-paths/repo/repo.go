// Package repo has a generic interface and its implementation.
package repo

import (
	"os"

	"example.com/routes/errs"
)

type Repo[T any] interface {
	Get(id string) (T, error)
	Drop(id string) error
}

type Files[T any] struct{}

func (Files[T]) Get(id string) (v T, err error) {
	_, err = os.ReadFile(id)
	return v, err
}

func (Files[T]) Drop(id string) error {
	if err := os.Remove(id); err != nil {
		return errs.Wrap(err, errs.Internal)
	}
	return nil
}

// Logged adds nothing but passes every call on.
type Logged[T any] struct{ Repo[T] }

func Ping() error {
	_, err := os.Stat("orders")
	return err
}

// Even and Odd call each other, and only one of them fails by itself.
func Even(n int) error {
	if n == 0 {
		return Ping()
	}
	return Odd(n - 1)
}

func Odd(n int) error {
	if n == 0 {
		return nil
	}
	return Even(n - 1)
}
