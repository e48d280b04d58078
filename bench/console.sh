#!/bin/sh
# Each page of the console, with 100,000 Vorgänge stored.
exec go test -vet=off -run='^$' -bench='^BenchmarkPages$' -benchtime=1x -timeout=30m -v ./e2e/console "$@"
