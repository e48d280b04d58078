#!/bin/sh
# Writes a release archive per platform, and their checksums, to dist/.
# VERSION defaults to what git describes; PLATFORMS is a list like "linux/amd64 darwin/arm64".
set -eu
cd "$(dirname "$0")/.."

version=${VERSION:-$(git describe --tags --always --dirty 2>/dev/null || echo dev)}
case $version in *[!A-Za-z0-9.+_-]*)
	echo "VERSION may hold letters, digits and . + _ - only: $version" >&2
	exit 2
	;;
esac

rm -rf dist
for platform in ${PLATFORMS:-linux/amd64 linux/arm64 darwin/amd64 darwin/arm64}; do
	os=${platform%/*} arch=${platform#*/}
	name=makoflow_${version}_${os}_$arch
	mkdir -p "dist/$name"
	CGO_ENABLED=0 GOOS=$os GOARCH=$arch go build -trimpath -o "dist/$name/makoflow" \
		-ldflags "-s -w -X github.com/makoflow/makoflow/internal/cli.Version=$version" ./cmd/makoflow
	for extra in README.md LICENSE* NOTICE* docs examples; do
		if [ -e "$extra" ]; then cp -R "$extra" "dist/$name/"; fi
	done
	tar -C dist -czf "dist/$name.tar.gz" "$name"
	rm -r "dist/$name"
	echo "dist/$name.tar.gz"
done

cd dist
if command -v sha256sum >/dev/null; then sha256sum -- *.tar.gz; else shasum -a 256 -- *.tar.gz; fi >SHA256SUMS
