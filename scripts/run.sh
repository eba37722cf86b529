#!/bin/sh
# Play the organ with ./sideband. Where there is no audio device, write the demo to a file.
set -u
cd "$(dirname "$0")/.." || exit

trap : INT # Ctrl-C is for sideband, which fades out and exits 0
./sideband play
status=$?

no_audio_device() { ./sideband devices | grep -A1 '^Audio outputs:' | grep -Eq '^ +none(:|$)'; }

if [ "$status" = 1 ] && no_audio_device; then
	printf '\n%s\n' "There is no audio device, so the demo goes to demo.wav instead." >&2
	exec ./sideband demo -o demo.wav
fi
exit "$status"
