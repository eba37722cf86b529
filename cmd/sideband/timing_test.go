//go:build unix && cgo

package main

import (
	"math"
	"testing"
	"time"

	"github.com/sideband-synth/sideband/internal/base/wav"
	"github.com/sideband-synth/sideband/internal/testkit/jacktest"
)

// onsetFrames returns the frames at which sound begins after a silence.
func onsetFrames(samples []float64) (onsets []int) {
	const loud, silenceFrames = 0.02, 480
	lastLoud := -silenceFrames
	for frame, sample := range samples {
		if math.Abs(sample) < loud {
			continue
		}
		if frame-lastLoud >= silenceFrames {
			onsets = append(onsets, frame)
		}
		lastLoud = frame
	}
	return onsets
}

// Notes without a time would all begin at the same place in a buffer. Timed ones
// fall all over it, however late a busy machine delivers them.
func TestLiveNotesDoNotWaitForTheStartOfABuffer(t *testing.T) {
	const notes, placesInBuffer, placesWanted = 16, 32, 5
	s := newStage(t)
	p := s.play("--set amp.release=0.005 --record take.wav")
	var onsets []int
	p.await("the notes to reach the take", func() bool {
		s.send(0x90, 81, 100)
		time.Sleep(30 * time.Millisecond)
		s.send(0x80, 81, 0)
		time.Sleep(30 * time.Millisecond)
		if take, err := wav.Read(s.path("take.wav")); err == nil { // it is empty at first
			onsets = onsetFrames(take.Mono())
		}
		return len(onsets) >= notes
	})
	places := map[int]bool{}
	for _, frame := range onsets {
		places[frame%jacktest.PeriodFrames*placesInBuffer/jacktest.PeriodFrames] = true
	}
	if len(places) < placesWanted {
		t.Errorf("with a buffer of %d frames, the notes begin at frames %v", jacktest.PeriodFrames, onsets)
	}
}
