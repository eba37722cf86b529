#!/bin/sh
# Test PACKAGES, or all, passing any arguments to `go test`. Packages whose tests play in real
# time, through JACK or in the guest, need a quiet machine: they run last, one at a time.
set -eu
cd "$(dirname "$0")/.."

# shellcheck disable=SC2086 # one word a package
packages=$(go list -f '{{.ImportPath}} {{.TestImports}} {{.XTestImports}}' ${PACKAGES:-./...})
real_time='internal/testkit/(jacktest|guesttest)'
offline=$(echo "$packages" | grep -Ev "$real_time" | cut -d' ' -f1)
live=$(echo "$packages" | grep -E "$real_time" | cut -d' ' -f1)

status=0
# shellcheck disable=SC2086 # one word a package
{
	[ -z "$offline" ] || go test "$@" $offline || status=1
	[ -z "$live" ] || go test -p 1 "$@" $live || status=1
}
exit "$status"
