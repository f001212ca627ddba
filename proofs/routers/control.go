package routers

import "sync/atomic"

// The test steers a request with these, which errlint cannot foresee.
var (
	// Countdown is lowered by each gate that a request meets. The one that brings it to 0 refuses.
	Countdown atomic.Int64
	// Overrun is an index, which makes handlers panic unless it is 0.
	Overrun atomic.Int64
)

// BodyLimit is the size of the largest body, where a server has a limit.
const BodyLimit = 1024

func refuses() bool { return Countdown.Add(-1) == 0 }

func work() int { return []int{0}[Overrun.Load()] }
