package teststack

import "os"

// FindBaseline is BaselineBinary for a benchmark that is a program of its own.
func FindBaseline() (string, error) {
	if path := os.Getenv("MAKOFLOW_TEST_BASELINE_BINARY"); path != "" {
		return path, nil
	}
	return buildBaseline()
}
