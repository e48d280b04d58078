package accesspoint

import (
	"os"
	"runtime/debug"
	"sync"
)

const (
	// hugeSize is from where a message in memory is most of the heap.
	hugeSize = 32 << 20
	// thriftyPercent is the collector's GOGC meanwhile. Otherwise it would let as much garbage gather as the message is large.
	thriftyPercent = 15
)

// thrift has the collector run early while huge messages are in memory. That is cheap, since it need not look into them.
type thrift struct {
	mu            sync.Mutex
	users, before int
}

// hold lasts until the function that it returns is called. An operator who tunes the collector is left alone.
func (t *thrift) hold(size int64) (release func()) {
	if size < hugeSize || os.Getenv("GOGC") != "" || os.Getenv("GOMEMLIMIT") != "" {
		return func() {}
	}
	t.mu.Lock()
	defer t.mu.Unlock()
	if t.users++; t.users == 1 {
		t.before = debug.SetGCPercent(thriftyPercent)
	}
	return func() {
		debug.FreeOSMemory() // or the next goal would be twice a heap with the message in it
		t.mu.Lock()
		defer t.mu.Unlock()
		if t.users--; t.users == 0 {
			debug.SetGCPercent(t.before)
		}
	}
}
