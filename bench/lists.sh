#!/bin/sh
# A Bestandsliste of 100,000 locations, and one of a tenth, through `makoflow serve`.
exec go test -vet=off -run='^$' -bench='^BenchmarkLists$' -benchtime=1x -timeout=30m -v ./e2e/load "$@"
