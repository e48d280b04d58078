#!/bin/sh
# Three million values through `makoflow serve`, and a tenth of that, beside a bare COPY of the same rows.
exec go test -vet=off -run='^$' -bench='^BenchmarkValues$' -benchtime=1x -timeout=30m -v ./e2e/load "$@"
