#!/bin/sh
# Run every test, passing any arguments to `go test`. Packages whose tests play in real
# time, through JACK or in the guest, need a quiet machine: they run last, one at a time.
set -eu
cd "$(dirname "$0")/.."

packages=$(go list -f '{{.ImportPath}} {{.TestImports}} {{.XTestImports}}' ./...)
real_time='internal/(jacktest|guesttest)'
offline=$(echo "$packages" | grep -Ev "$real_time" | cut -d' ' -f1)
live=$(echo "$packages" | grep -E "$real_time" | cut -d' ' -f1)

status=0
# shellcheck disable=SC2086 # one word a package
{
	go test "$@" $offline || status=1
	go test -p 1 "$@" $live || status=1
}
exit "$status"
