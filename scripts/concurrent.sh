#!/bin/sh
# List the packages in which the race detector has something to find: those whose
# code or tests start a goroutine or import sync. The command is left out, because
# its tests drive a binary that is built without the detector.
set -eu
cd "$(dirname "$0")/.."
grep -rlE --include='*.go' '^[[:space:]]*go [[:alpha:]]|\.Go\(|"sync(/atomic)?"' . |
	sed 's|/[^/]*$||' | sort -u | grep -Ev '^\./(cmd|scripts|build)/'
