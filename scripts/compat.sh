#!/bin/sh
# Check the working tree against the release. If this version of apidiff is not in build/tools, build it there.
set -eu
cd "$(dirname "$0")/.."

version=v0.0.0-20261121134650-e1094eeca1b5
tools=$PWD/build/tools

if ! go version -m "$tools/apidiff" 2>/dev/null | grep -Fq "$version"; then
	echo "Installing apidiff $version into build/tools." >&2
	GOBIN=$tools go install "golang.org/x/exp/cmd/apidiff@$version"
fi
exec go run ./scripts/compat -apidiff "$tools/apidiff" "$@"
