//go:build !linux

package driver

func useHugePages(int) {}
