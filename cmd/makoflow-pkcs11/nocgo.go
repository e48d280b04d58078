//go:build !cgo

package main

import (
	"fmt"
	"os"
)

func main() {
	fmt.Fprintln(os.Stderr, "this makoflow-pkcs11 was built without cgo, so it cannot load a PKCS#11 module. "+
		"Build it where there is a C compiler: CGO_ENABLED=1 go build ./cmd/makoflow-pkcs11")
	os.Exit(1)
}
