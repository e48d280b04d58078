#!/bin/sh
# Throughput, waiting Vorgänge and stored Vorgänge; docs/benchmarks.md has the method.
exec go test -vet=off -run='^$' -bench='Throughput|Waiting|Stored' -benchtime=1x -v -timeout=1h ./e2e/load "$@"
