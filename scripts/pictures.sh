#!/bin/sh
# Redraws docs/images. Each toml block in docs/sound-design.md
# becomes the picture that is linked next.
set -eu
cd "$(dirname "$0")/.."
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

CGO_ENABLED=0 go build -o "$work/sideband" ./cmd/sideband
awk -v work="$work" '
	/^```toml/ { inside = 1; block = ""; next }
	/^```/     { inside = 0 }
	inside     { block = block $0 "\n" }
	match($0, /\(images\/[a-z0-9-]+\.png\)/) {
		printf "%s", block > (work "/" substr($0, RSTART + 8, RLENGTH - 13) ".toml")
	}
' docs/sound-design.md

mkdir -p docs/images
for patch in "$work"/*.toml; do
	"$work/sideband" analyze "$patch" --note A3 -o "docs/images/$(basename "$patch" .toml).png"
done
go run ./scripts/sweep docs/images/sweep.png
