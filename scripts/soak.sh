#!/bin/sh
# Start a JACK server with no sound card, at 128 frames, and run the soak against it.
set -eu
cd "$(dirname "$0")/.."
mkdir -p build
go build -o build/ ./scripts/soak ./cmd/sideband

export XDG_STATE_HOME="$PWD/build/soak-state" # and not the user's last performance
JACK_DEFAULT_SERVER=sideband-soak-$(id -u)
export JACK_DEFAULT_SERVER JACK_NO_AUDIO_RESERVATION=1 JACK_NO_START_SERVER=1
jackd -n "$JACK_DEFAULT_SERVER" -d dummy -r 48000 -p 128 >build/soak-jack.log 2>&1 &
server=$!
trap 'kill $server; wait $server' EXIT
jack_wait -w -t 10 >/dev/null 2>&1

build/soak -sideband build/sideband -log build/soak-jack.log "$@" 2>build/soak.log || {
	sed -n '/^soak: /,$p' build/soak.log >&2
	echo "The soak failed. All that its programs printed is in build/soak.log." >&2
	exit 1
}
