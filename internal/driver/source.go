package driver

import (
	"fmt"
	"os"

	"github.com/errlint/errlint/internal/support/cache"
)

// sourceFile is a file as it entered its package's key. Results are stored under that key, so they must come from
// this state of the file and no later one.
type sourceFile struct {
	data []byte
	key  cache.Key // of data
	err  error
	// A deferred file is known by its stamp alone, and is read only if the cache has no result for it.
	deferred bool
	stamp    stamp
}

type stamp struct{ size, time int64 }

func stampOf(name string) (stamp, error) {
	info, err := os.Stat(name)
	if err != nil {
		return stamp{}, err
	}
	return stamp{info.Size(), info.ModTime().UnixNano()}, nil
}

func (s *sourceFile) read(name string) ([]byte, error) {
	if !s.deferred || s.err != nil {
		return s.data, s.err
	}
	data, err := os.ReadFile(name)
	if now, _ := stampOf(name); err == nil && now != s.stamp {
		return nil, fmt.Errorf("%s changed while errlint was running; run it again", name)
	}
	return data, err
}
