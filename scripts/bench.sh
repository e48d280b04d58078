#!/bin/sh
# Runs the benchmarks under bench/, one after the other.
#
#   scripts/bench.sh [NAME [ARG...]]
#
# NAME may be empty, for all. A benchmark is the script bench/NAME.sh, or a
# folder bench/NAME with run.sh, a Go program, or Go benchmarks. Each gets a
# fresh Postgres (with fsync) and Temporal, and the built programs, through the
# MAKOFLOW_TEST_* variables.
set -eu
cd "$(dirname "$0")/.."

all=$(for path in bench/*; do
	for file in "$path" "$path/run.sh" "$path"/*.go; do
		case $file in *.sh | *.go) if [ -f "$file" ]; then basename "$path" .sh && break; fi ;; esac
	done
done | grep -v '\.go$' | sort -u)
names=${1:-$all}
[ $# -eq 0 ] || shift
if [ -z "$names" ]; then
	echo "there is no benchmark under bench/" >&2
	exit 2
fi
for name in $names; do
	if ! echo "$all" | grep -qxF -- "$name"; then
		echo "there is no benchmark $name; choose from: $(echo "$all" | tr '\n' ' ')" >&2
		exit 2
	fi
done

go build -ldflags='-s -w' -o bin/test/ ./cmd/makoflow ./internal/dev/teststack/cmd/teststack
export MAKOFLOW_TEST_BINARY="$PWD/bin/test/makoflow" MAKOFLOW_TEST_RUNNER="$PWD/bin/test/teststack"
on_stack() { "$MAKOFLOW_TEST_RUNNER" -fsync "$@"; }

run() {
	dir=bench/$1
	shift
	if [ -f "$dir.sh" ]; then
		on_stack "$dir.sh" "$@"
	elif [ -f "$dir/run.sh" ]; then
		on_stack "$dir/run.sh" "$@"
	else
		case $(go list -f '{{.Name}} {{len .GoFiles}}' "./$dir") in
		"main "[1-9]*) on_stack go run "./$dir" "$@" ;;
		*) on_stack go test -vet=off -run='^$' -bench=. -benchmem -timeout=1h "./$dir" "$@" ;;
		esac
	fi
}

failed=
for name in $names; do
	echo "== $name" >&2
	run "$name" "$@" || failed="$failed $name"
done
if [ -n "$failed" ]; then
	echo "FAILED:$failed" >&2
	exit 1
fi
