package main

/*
#cgo linux LDFLAGS: -ldl
#include <dlfcn.h>
#include <unistd.h>
*/
import "C"

import (
	"errors"
	"fmt"
	"os"
	"runtime"
	"syscall"

	"github.com/miekg/pkcs11"
)

// takeStreams moves standard input and output to where no module finds them.
// What a module then prints goes to standard error, and what it reads is empty.
func takeStreams() (in, out *os.File, err error) {
	null, err := os.Open(os.DevNull)
	if err != nil {
		return nil, nil, err
	}
	defer null.Close()
	if in, err = take(os.Stdin, null); err != nil {
		return nil, nil, err
	}
	out, err = take(os.Stdout, os.Stderr)
	return in, out, err
}

func take(stream, substitute *os.File) (*os.File, error) {
	fd, err := syscall.Dup(int(stream.Fd()))
	if err != nil {
		return nil, fmt.Errorf("copy %s: %w", stream.Name(), err)
	}
	syscall.CloseOnExec(fd)
	if result, err := C.dup2(C.int(substitute.Fd()), C.int(stream.Fd())); result < 0 {
		return nil, fmt.Errorf("replace %s: %w", stream.Name(), err)
	}
	return os.NewFile(uintptr(fd), stream.Name()), nil
}

// load loads a module. The library keeps the loader's reason to itself, which is remembered by thread.
func load(path string) (*pkcs11.Ctx, error) {
	runtime.LockOSThread()
	defer runtime.UnlockOSThread()
	if module := pkcs11.New(path); module != nil {
		return module, nil
	}
	if reason := C.dlerror(); reason != nil {
		return nil, errors.New(C.GoString(reason))
	}
	return nil, errors.New("the loader gives no reason")
}
