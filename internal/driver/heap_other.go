//go:build !linux

package driver

func hugeBlocks() [][]byte { return nil }
