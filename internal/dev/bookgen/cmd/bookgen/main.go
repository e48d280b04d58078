// Command bookgen writes the generated files of the rule books. Run it in the
// root of the repository:
//
//	go run ./internal/dev/bookgen/cmd/bookgen -spec "$MAKOFLOW_REFERENCE/edi-energy"
package main

import (
	"flag"
	"fmt"
	"os"
	"path/filepath"

	"github.com/makoflow/makoflow/internal/dev/bookgen"
)

func main() {
	spec := flag.String("spec", filepath.Join(os.Getenv("MAKOFLOW_REFERENCE"), "edi-energy"), "folder of the reference data")
	books := flag.String("books", "edifact/ahb/books", "folder of the rule books")
	flag.Parse()
	if err := run(*spec, *books); err != nil {
		fmt.Fprintln(os.Stderr, "bookgen:", err)
		os.Exit(1)
	}
}

func run(spec, books string) error {
	if _, err := os.Stat(books); err != nil {
		return err
	}
	files, err := bookgen.Generate(spec, os.DirFS(books))
	if err != nil {
		return err
	}
	for name, text := range files {
		if err := os.WriteFile(filepath.Join(books, name), []byte(text), 0o644); err != nil {
			return err
		}
	}
	fmt.Printf("wrote %d files\n", len(files))
	return nil
}
