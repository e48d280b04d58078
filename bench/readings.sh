#!/bin/sh
# A file of 10,000 gas readings through `makoflow serve`, at a supplier and at a grid operator, beside the baseline.
exec go test -vet=off -run='^$' -bench='^BenchmarkReadings$' -benchtime=1x -timeout=1h -v ./e2e/load "$@"
