package voice

import (
	"github.com/sideband-synth/sideband/internal/base/kernel"
	"github.com/sideband-synth/sideband/voice/internal/decimate"
)

const (
	// MaxFrames is the most that a pool renders, or a bus gives, in one call.
	MaxFrames = decimate.MaxFrames
	// Latency is how many frames after it is rendered a sound leaves its bus.
	Latency = decimate.Latency
)

// A Bus sums voices at every oversampled rate and decimates them once. It holds
// mid and side, so that voices in the centre are rendered and filtered in mono.
// Only the audio thread uses it.
type Bus struct {
	mid, side decimate.Cascade
	kernels   *kernel.Set
	// Voices is how many voices are playing into the bus. The pool keeps it.
	Voices int
}

// NewBus allocates a bus for the pool's voices. Any goroutine may call it.
func (p *Pool) NewBus() *Bus {
	return &Bus{mid: decimate.NewCascade(p.filters), side: decimate.NewCascade(p.filters), kernels: p.mixer.kernels}
}

// Clear forgets the sound that has been rendered and has not yet left the bus.
func (b *Bus) Clear() {
	b.mid.Clear()
	b.side.Clear()
}

// Drain stores the frames that the pool has just rendered.
func (b *Bus) Drain(left, right []float32) {
	if !b.mid.Drain(left) {
		clear(left)
	}
	if !b.side.Drain(right) {
		copy(right, left)
		return
	}
	b.kernels.Widen(left[:len(right)], right)
}
