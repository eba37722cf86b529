package engine

import (
	"math"

	"github.com/sideband-synth/sideband/internal/base/midi"
)

// resetMIDI is MIDI's system reset. Notes are released and tails ring on, and all
// that MIDI has set returns to how it started.
func (s *synth) resetMIDI() {
	s.notes.releaseAll()
	s.keyboards = keyboards{}
	for i := range s.channels {
		s.channels[i].reset()
	}
	if s.mpe {
		s.channels[0].manage(midi.Channels - 1)
	}
	for z := range s.layout.zones {
		z.forgetMIDI()
	}
	for z := range s.layout.zones {
		z.startEffects()
	}
}

// reset makes the synth as new. What was sounding is rendered a little ahead,
// and fades out over whatever comes next.
func (s *synth) reset() {
	s.ending.capture(s)
	s.notes.pool.Reset()
	s.mixer.reset(s.now)
	s.notes.forgetEnded()
	s.resetMIDI()
	s.resetTempo()
	s.showFirstChannel()
	for z := range s.layout.zones {
		settings := z.heardEffects()
		z.chain().reset(&settings, s.now)
	}
}

const endingSeconds = 0.005

// An ending is the last of the sound that a reset has cut off.
type ending struct {
	left, right []float32
	played      int
}

func newEnding(rate float64) ending {
	frames := int(endingSeconds * rate)
	return ending{left: make([]float32, frames), right: make([]float32, frames), played: frames}
}

func (e *ending) over() bool { return e.played == len(e.left) }

// capture renders what the synth would have played next, under half a cosine. That
// may include the rest of an earlier ending, which is always read before it is replaced.
func (e *ending) capture(s *synth) {
	var left, right [gridFrames]float32
	for done := 0; done < len(e.left); done += gridFrames {
		frames := min(len(e.left)-done, gridFrames)
		s.play(left[:frames], right[:frames], s.now+int64(done))
		for i := range frames {
			gain := float32(1+math.Cos(math.Pi*float64(done+i)/float64(len(e.left)))) / 2
			e.left[done+i], e.right[done+i] = gain*left[i], gain*right[i]
		}
	}
	e.played = 0
}

// addTo comes after the limiter, so it keeps the sum within full scale itself.
func (e *ending) addTo(left, right []float32) {
	for i := 0; i < len(left) && !e.over(); i++ {
		left[i] = min(max(left[i]+e.left[e.played], -1), 1)
		right[i] = min(max(right[i]+e.right[e.played], -1), 1)
		e.played++
	}
}
