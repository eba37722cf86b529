//go:build unix

package main

import (
	"math"
	"slices"
	"testing"
)

const blipInBeats = `
amp = {decay = 0.02, sustain = 0, release = 0.01}
echo = {beats = 1, feedback = 0, damping = 0, mix = 0.5}
`

func TestARenderedEchoFollowsTheSongOrElseTheTempoFlag(t *testing.T) {
	u := newUser(t)
	u.write("blip.toml", blipInBeats)
	tap := []byte{0, 0x90, 81, 127, 2, 0x80, 81, 0}
	u.writeSong("plain.mid", slices.Concat(tap, []byte{98, 0xB0, 20, 0}, tap)...)
	u.writeSong("paced.mid", slices.Concat([]byte{0, 0xFF, 0x51, 3, 0x09, 0x27, 0xC0}, tap, []byte{98, 0xFF, 0x51, 3, 0x03, 0xD0, 0x90}, tap)...)
	for arguments, want := range map[string][]float64{
		"--note 81 --hold 0.02":            {0, 0.5},
		"--note 81 --hold 0.02 --tempo 15": {0, 4},
		"plain.mid --tempo 80":             {0, 0.75, 1, 1.75},
		"paced.mid --tempo 80":             {0, 0.6, 1.2, 1.45},
	} {
		sound := u.render("render --patch blip.toml " + arguments)
		var onsets []float64
		for i, x := range sound.Mono() {
			if at := float64(i) / float64(sound.Rate); math.Abs(x) > 0.005 && (onsets == nil || at > onsets[len(onsets)-1]+0.1) {
				onsets = append(onsets, at)
			}
		}
		if !slices.EqualFunc(onsets, want, func(got, want float64) bool { return math.Abs(got-onsets[0]-want) < 0.001 }) {
			t.Errorf("%s sounds at %.4f s; want %v", arguments, onsets, want)
		}
	}
	u.start("render --note 60 --tempo 1000 -o out.wav").expectExit(2, "from 15 to 999")
}
