#!/bin/sh
# Write the files of this folder, each with 600 frames of 440 Hz in its odd channels and 441 Hz in its even ones.
set -eu
cd "$(dirname "$0")"
encode() {
	name=$1 rate=$2 channels=$3 bits=$4 padded=$5
	shift 5
	tones=$(seq "$channels" | awk '{ print "sine", 441 - $1 % 2 }')
	# shellcheck disable=SC2086 # two words a channel
	sox -V1 -D -r "$rate" -c "$channels" -n -b "$bits" -t wav - synth 600s $tones vol 0.5 |
		sox -V1 -D -t wav - -b "$padded" -e signed -L -t raw tones.raw
	flac --silent --force --no-padding --no-seektable --blocksize=256 --force-raw-format --endian=little --sign=signed \
		--sample-rate="$rate" --channels="$channels" --bps="$padded" "$@" tones.raw -o "$name.flac"
	rm tones.raw
}
encode 8-bit 11025 1 8 8 -0
encode 16-in-24-bit 44100 2 16 24 -8
encode 32-bit 176400 2 32 32 -8
encode 8-channel 37000 8 16 16 -5
