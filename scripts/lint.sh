#!/bin/sh
# Run golangci-lint. If this version is not installed, build it into build/tools.
set -eu
cd "$(dirname "$0")/.."

version=2.15.0
tools=$PWD/build/tools

for linter in golangci-lint "$(go env GOPATH)/bin/golangci-lint" "$tools/golangci-lint"; do
	if "$linter" version 2>/dev/null | grep -Eq "version v?$version "; then
		exec "$linter" run --allow-parallel-runners ./...
	fi
done
echo "Installing golangci-lint $version into build/tools; this takes a few minutes." >&2
GOBIN=$tools go install "github.com/golangci/golangci-lint/v2/cmd/golangci-lint@v$version"
exec "$tools/golangci-lint" run --allow-parallel-runners ./...
