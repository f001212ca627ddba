package digest

import "sync/atomic"

// A Memo holds a sum that is worked out when it is first needed. Several cores may do so at once.
type Memo struct{ sum atomic.Uint64 }

// Get returns the sum, which work must give alike whenever it is called.
func (m *Memo) Get(work func() Sum) Sum {
	sum := Sum(m.sum.Load())
	if sum == 0 {
		sum = work()
		m.sum.Store(uint64(sum))
	}
	return sum
}
