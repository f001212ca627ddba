// Package mocks holds a test double outside a test file.
package mocks

import "errors"

type Repo struct{}

func (Repo) Get(string) (int, error) { return 0, errors.New("mock") }
func (Repo) Drop(string) error       { return errors.New("mock") }
