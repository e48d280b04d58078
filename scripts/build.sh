#!/bin/sh
# Runs go build, and shows how far it is: on a terminal in one line, elsewhere every ten seconds.
#
#   scripts/build.sh OUTPUT [BUILD FLAG...] PACKAGE...
#
# OUTPUT is what go build takes after -o; /dev/null only compiles.
set -u
output=${1:?usage: scripts/build.sh OUTPUT [BUILD FLAG...] PACKAGE...}
shift

# With -v, go build names each package that it does not find in its cache. The last line carries its status.
{
	go build -v -o "$output" "$@" 2>&1
	echo "build status $?"
} | {
	count=0 total=0 status=1 erase='' due=$(($(date +%s) + 10))
	while IFS= read -r line; do
		printf '%b' "$erase"
		erase=
		case $line in
		'build status '*) status=${line##* } ;;
		'' | *[!A-Za-z0-9._~/+-]*) printf '%s\n' "$line" ;;
		*)
			# Asking what is left takes seconds, which a build with nothing to do is spared.
			if [ "$count" -eq 0 ]; then
				left=$(go list -e -deps -f '{{if .Stale}}<{{.ImportPath}}>{{end}}' "$@" 2>/dev/null)
				total=$(echo "$left" | grep -c .)
			fi
			case $left in *"<$line>"*) ;; *) total=$((total + 1)) ;; esac # it was done before the answer came
			count=$((count + 1))
			progress="compiling $count/$total packages"
			if [ -t 2 ] && [ "${TERM:-dumb}" != dumb ]; then
				printf '%s' "$progress"
				erase='\r\033[K'
			elif now=$(date +%s) && [ "$now" -ge "$due" ]; then
				echo "$progress"
				due=$((now + 10))
			fi
			;;
		esac
	done >&2
	exit "$status"
}
