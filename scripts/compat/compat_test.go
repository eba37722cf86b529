package main

import (
	"slices"
	"strings"
	"testing"

	"github.com/sideband-synth/sideband/internal/base/wav"
)

func stereo(left, right []float32) *wav.Sound {
	return &wav.Sound{Rate: 48000, Channels: [][]float32{left, right}}
}

func TestOnlyTheSameSoundPasses(t *testing.T) {
	// The note is quiet, so that a limit relative to full scale would pass everything.
	tone := func(gain float32) []float32 { return []float32{1e-4 * gain, -1e-4 * gain, 0} }
	same, silence := tone(1), tone(0)
	release := stereo(same, same)
	for _, test := range []struct {
		name      string
		want, got *wav.Sound
		complaint string
	}{
		{"the same", release, release, ""},
		{"61 dB apart", release, stereo(tone(1.0009), tone(1.0009)), ""},
		{"59 dB apart", release, stereo(tone(1.0011), tone(1.0011)), "-59.2 dB"},
		{"silent", release, stereo(silence, silence), "0.0 dB"},
		{"one side inverted", release, stereo(same, tone(-1)), "3.0 dB"},
		{"cut short", release, stereo(same[:1], same[:1]), "-3.0 dB"},
		{"without the last silence", release, stereo(same[:2], same[:2]), ""},
		{"with silence after", release, stereo(slices.Concat(same, silence), slices.Concat(same, silence)), ""},
		{"with sound after", release, stereo(slices.Concat(same, same), slices.Concat(same, same)), "0.0 dB"},
		{"another rate", release, &wav.Sound{Rate: 44100, Channels: release.Channels}, "44100"},
		{"both silent", stereo(silence, silence), stereo(silence, silence), "nothing to compare"},
	} {
		_, err := compareSounds(test.want, test.got)
		if (err == nil) != (test.complaint == "") || err != nil && !strings.Contains(err.Error(), test.complaint) {
			t.Errorf("%s: got %v, want %q", test.name, err, test.complaint)
		}
	}
}
