#!/bin/sh
# Run PACKAGE's tests that play through PipeWire and PulseAudio, passing any arguments to `go test`.
# PulseAudio and PipeWire's ALSA plug-in displace each other, and the user's own set-up,
# so they are not installed but unpacked into build/desktop.
set -eu
cd "$(dirname "$0")/.."

root=$PWD/build/desktop
private='pulseaudio pipewire-alsa'

unpack() {
	draft=$root.draft
	rm -rf "$draft" && mkdir -p "$draft/debs"
	missing=$(for package in $private; do
		apt-get -s install --no-install-recommends "$package" | awk '/^Inst lib/ { print $2 }'
	done)
	# shellcheck disable=SC2086 # one word a package
	(cd "$draft/debs" && apt-get -qq -o APT::Sandbox::User="$(id -un)" download $private $missing)
	for deb in "$draft"/debs/*.deb; do
		dpkg -x "$deb" "$draft"
	done
	rm -r "$draft/debs"
	mv "$draft" "$root"
}

[ -d "$root" ] || unpack
# shellcheck disable=SC2086 # one word a package
SIDEBAND_DESKTOP=$root exec go test -p 1 -run '^TestDesktop' "$@" ${PACKAGE:-./cmd/sideband ./internal/host}
