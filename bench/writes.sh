#!/bin/sh
# Held-back writes beside pgx.BeginFunc; docs/benchmarks.md has the method.
exec go test -vet=off -run='^$' -bench=HeldBackWrites -benchtime=60x -count=3 ./internal/store "$@"
