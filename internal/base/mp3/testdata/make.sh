#!/bin/sh
# Write the files of this folder: 0.3 s of 440 Hz on the left and 660 Hz on the right, struck after 0.1 s.
set -eu
cd "$(dirname "$0")"
encode() {
	name=$1 rate=$2 channels=$3
	shift 3
	sox -D -r "$rate" -c "$channels" -n -b 16 tones.wav synth 0.2 sine 440 sine 660 vol 0.5 pad 0.1
	lame --quiet --noreplaygain --resample "$rate" "$@" tones.wav "$name.mp3"
	rm tones.wav
}
encode mpeg1 44100 2 -V2
encode mpeg2 22050 2 -V2 -p
encode mpeg2.5 8000 1 -V2
encode free 32000 1 --freeformat -b 100
