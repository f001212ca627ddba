// Package store implements api.Stock, and only main brings the two together.
package store

import "os"

type Disk struct{}

func (Disk) Count() ([]byte, error) { return os.ReadFile("stock") }
