#!/bin/sh
# Throughput, a slow gateway, and waiting and stored Vorgänge; docs/benchmarks.md has the method.
exec go test -vet=off -run='^$' -bench='Throughput|SlowGateway|Waiting|Reconcilers|Stored' -benchtime=1x -v -timeout=1h ./e2e/load "$@"
