package engine

import (
	"math"

	"github.com/sideband-synth/sideband/internal/base/effect"
	"github.com/sideband-synth/sideband/internal/base/kernel"
)

// master is the last stage, which the player and the backing song share: the DC block and the limiter.
type master struct {
	meter
	effect *effect.Master
	ending ending
	loudAt int64
}

func newMaster(rate float64) master {
	return master{meter: meter{kernels: kernel.Chosen()}, effect: effect.NewMaster(rate), ending: newEnding(rate), loudAt: longAgo}
}

func (m *master) process(left, right []float32, now int64) {
	m.effect.Process(left, right)
	if i := m.lastOver(left, right, silence); i >= 0 {
		m.loudAt = now + int64(i)
	}
	m.ending.addTo(left, right)
}

func (m *master) silent(now int64) bool { return m.ending.over() && now-m.loudAt > gridFrames }

func (m *master) isAtRest() bool { return m.ending.over() && m.effect.IsAtRest() }

// reset keeps the ending.
func (m *master) reset() {
	m.effect.Reset()
	m.loudAt = longAgo
}

const endingSeconds = 0.005

// An ending is the last of the sound that a reset has cut off.
type ending struct {
	left, right []float32
	played      int
	next        stereo // working space
}

func newEnding(rate float64) ending {
	frames := int(endingSeconds * rate)
	return ending{left: make([]float32, frames), right: make([]float32, frames), played: frames}
}

func (e *ending) over() bool { return e.played == len(e.left) }

// capture renders what the synth would have played next, under half a cosine. That
// may include the rest of an earlier ending, which is always read before it is replaced.
func (e *ending) capture(s *synth) {
	left, right := &e.next.left, &e.next.right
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
