package plugintest

import (
	"math"
	"testing"

	"github.com/sideband-synth/sideband/internal/base/wav"
)

// A Sound is the left and the right channel, which have one length.
type Sound [2][]float32

// ReadWAV reads a stereo file.
func ReadWAV(t testing.TB, path string) Sound {
	t.Helper()
	file, err := wav.Read(path)
	if err != nil {
		t.Fatal(err)
	}
	if len(file.Channels) != 2 {
		t.Fatalf("%s has %d channels, want 2", path, len(file.Channels))
	}
	return Sound(file.Channels)
}

// Frames is the sound's length.
func (s Sound) Frames() int { return len(s[0]) }

// Cut returns the frames from start up to end.
func (s Sound) Cut(start, end int) Sound { return Sound{s[0][start:end], s[1][start:end]} }

// Peak is the largest magnitude in either channel. It is NaN if any sample is.
func (s Sound) Peak() (peak float64) {
	for _, channel := range s {
		for _, sample := range channel {
			peak = max(peak, math.Abs(float64(sample)))
		}
	}
	return peak
}

// DifferenceDB is the largest difference between two sounds' samples, against the peak of want.
// It is -Inf for equal sounds. It is +Inf if the lengths differ, a sample is NaN or want is
// silent, so that no comparison passes on nothing.
func DifferenceDB(got, want Sound) float64 {
	if got.Frames() != want.Frames() {
		return math.Inf(1)
	}
	var largest float64
	for side, channel := range want {
		for i, sample := range channel {
			largest = max(largest, math.Abs(float64(got[side][i])-float64(sample)))
		}
	}
	db := 20 * math.Log10(largest/want.Peak())
	if math.IsNaN(db) {
		return math.Inf(1)
	}
	return db
}
