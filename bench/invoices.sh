#!/bin/sh
# 10,000 and 100,000 invoices through `makoflow serve`, beside whole Anmeldungen.
exec go test -vet=off -run='^$' -bench='^BenchmarkInvoices$' -benchtime=1x -timeout=1h -v ./e2e/load "$@"
