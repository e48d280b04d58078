//go:build !linux

package postgres

import "syscall"

// stopWithParent has no means outside Linux. There, the next Start stops a Postgres that was left behind.
func stopWithParent(*syscall.SysProcAttr) {}
