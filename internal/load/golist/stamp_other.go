//go:build !linux && !darwin

package golist

import "os"

func stampOf(name string) (stamp, error) {
	info, err := os.Stat(name)
	if err != nil {
		return stamp{}, err
	}
	return stamp{Size: info.Size(), Modified: info.ModTime().UnixNano()}, nil
}

// A folder saves nothing on this system.
type folder struct{}

func openFolder(string) folder { return folder{} }

func (folder) stampOf(name string) (stamp, error) { return stampOf(name) }

func (folder) close() {}
