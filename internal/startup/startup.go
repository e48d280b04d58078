// Package startup spares the program the garbage collections that its packages would cause while they are initialized, which
// take a quarter of a short command's time. It imports only the runtime, so that it is initialized before nearly all others.
package startup

import "runtime"

// ballast counts as live heap. It is never touched, and so never resident.
var ballast = make([]byte, 16<<20)

// Done lets the next collection go by the real heap again.
func Done() {
	runtime.KeepAlive(ballast)
	ballast = nil
}
