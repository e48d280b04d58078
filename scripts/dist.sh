#!/bin/sh
# Writes a release archive per platform and kind, and their checksums, to dist/.
# VERSION defaults to what git describes; PLATFORMS is a list like "linux/amd64 darwin/arm64".
# KINDS is "full light" or one of them. The light build has no dev, and its archives end in -nodev.
# makoflow-pkcs11 needs cgo, so only the archives for this machine's own platform hold it.
set -eu
cd "$(dirname "$0")/.."

version=${VERSION:-$(git describe --tags --always --dirty 2>/dev/null || echo dev)}
case $version in *[!A-Za-z0-9.+_-]*)
	echo "VERSION may hold letters, digits and . + _ - only: $version" >&2
	exit 2
	;;
esac

kinds=${KINDS:-full light}
for kind in $kinds; do
	case $kind in full | light) ;; *)
		echo "KINDS may hold full and light only: $kind" >&2
		exit 2
		;;
	esac
done

native=
[ "$(go env CGO_ENABLED)" != 1 ] || native=$(go env GOHOSTOS)/$(go env GOHOSTARCH)

rm -rf dist
for platform in ${PLATFORMS:-linux/amd64 linux/arm64 darwin/amd64 darwin/arm64}; do
	for kind in $kinds; do
		os=${platform%/*} arch=${platform#*/} tag=
		[ "$kind" = full ] || tag=nodev
		name=makoflow_${version}_${os}_$arch${tag:+-$tag}
		mkdir -p "dist/$name"
		CGO_ENABLED=0 GOOS=$os GOARCH=$arch scripts/build.sh "dist/$name/makoflow" -trimpath -tags="$tag" \
			-ldflags "-s -w -X github.com/makoflow/makoflow/internal/cli.Version=$version" ./cmd/makoflow
		if [ "$platform" = "$native" ]; then
			GOOS=$os GOARCH=$arch scripts/build.sh "dist/$name/makoflow-pkcs11" -trimpath -ldflags "-s -w" ./cmd/makoflow-pkcs11
		else
			printf '%s\n' "$name comes without makoflow-pkcs11, which only AS4 keys in a PKCS#11 token need." \
				"Build it from this release's source, on $platform with a C compiler: make build-pkcs11" |
				tee "dist/$name/makoflow-pkcs11.txt" >&2
		fi
		for extra in README.md LICENSE* NOTICE* docs examples; do
			if [ -e "$extra" ]; then cp -R "$extra" "dist/$name/"; fi
		done
		for page in internal/family/*/README.md; do # the manual links to them
			mkdir -p "dist/$name/${page%/*}" && cp "$page" "dist/$name/$page"
		done
		tar -C dist -czf "dist/$name.tar.gz" "$name"
		rm -r "dist/$name"
		echo "dist/$name.tar.gz"
	done
done

cd dist
if command -v sha256sum >/dev/null; then sha256sum -- *.tar.gz; else shasum -a 256 -- *.tar.gz; fi >SHA256SUMS
