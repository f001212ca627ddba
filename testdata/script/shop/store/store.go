// Package store reads the shop's data.
package store

import "os"

func Read(name string) ([]byte, error) { return os.ReadFile(name + ".json") }
