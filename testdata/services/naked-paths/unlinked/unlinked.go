// Package unlinked has an implementation that no command links.
package unlinked

import (
	"errors"

	"example.com/routes/repo"
)

type Memory struct{}

var _ repo.Repo[int] = Memory{}

func (Memory) Get(string) (int, error) { return 0, nil }
func (Memory) Drop(string) error       { return errors.New("read-only") }
