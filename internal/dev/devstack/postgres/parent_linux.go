package postgres

import "syscall"

// stopWithParent asks for a fast shutdown when the starting thread ends, also by kill -9.
func stopWithParent(attr *syscall.SysProcAttr) { attr.Pdeathsig = syscall.SIGINT }
