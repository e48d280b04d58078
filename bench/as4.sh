#!/bin/sh
# Anmeldungen over AS4 beside plain HTTP, and the memory for a file of 100 MB; docs/benchmarks.md has the method.
exec go test -vet=off -run='^$' -bench='AS4' -benchtime=1x -v -timeout=1h ./e2e/load "$@"
