#!/bin/sh
# How long a Vorgang with a Frist takes beside four kinds of bulk work, and with the baseline.
exec go test -vet=off -run='^$' -bench='^BenchmarkNeighbours$' -benchtime=1x -timeout=30m -v ./e2e/load "$@"
