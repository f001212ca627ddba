//go:build !linux

package cache

import "os"

func mapFile(*os.File, int) []byte { return nil }
