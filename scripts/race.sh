#!/bin/sh
# Run the race detector where it has something to find, passing any arguments to `go test`:
# on the packages whose code or tests start a goroutine or import sync. The command is left
# out, because its tests drive a binary that is built without the detector.
set -eu
cd "$(dirname "$0")/.."

starts_goroutine='^[ 	]*go [a-zA-Z]|[.]Go[(]'

# The engine's other tests measure sound on one goroutine, which takes minutes under the detector.
engine_tests=$(awk -v pattern="$starts_goroutine" '
	/^func / { name = $2; sub(/\(.*/, "", name) }
	$0 ~ pattern && name ~ /^Test/ { print name }
' engine/*_test.go | sort -u | paste -sd'|' -)
go test -race "$@" -run "^(${engine_tests:?})\$" ./engine

# A search for a patch is minutes of arithmetic as well.
PACKAGES=$(grep -rlE --include='*.go' --exclude-dir=node_modules "$starts_goroutine"'|"sync(/atomic)?"$' . |
	sed 's|/[^/]*$||' | sort -u | grep -Ev '^\./(cmd/|scripts/|build/|engine$|internal/lab/match$)')
export PACKAGES
exec scripts/test.sh -race "$@"
