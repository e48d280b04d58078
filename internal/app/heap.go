package app

import "os"

// heapFloor is about how much garbage a server may gather before Go collects it. With a live heap of some 20 MB,
// the collector would otherwise take a quarter of the time of bulk work.
const heapFloor = 48 << 20

// newBallast returns memory that counts as live heap. It is never touched, and so never resident.
// An operator who tunes the collector gets none.
func newBallast() []byte {
	if os.Getenv("GOGC") != "" || os.Getenv("GOMEMLIMIT") != "" {
		return nil
	}
	return make([]byte, heapFloor)
}
