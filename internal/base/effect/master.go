package effect

import (
	"slices"

	"github.com/sideband-synth/sideband/internal/base/kernel"
)

// MasterLatency is the limiter's look-ahead, and so the master's delay, in frames.
const MasterLatency = 32

const dcBlockHz = 3

// Master is the last stage: a 3 Hz high-pass that blocks DC, then a limiter that
// turns both channels down together. Under -1 dBFS the limiter only delays.
type Master struct {
	kernels *kernel.Set
	rate    float64
	dcBlock kernel.HighPass
	limiter limiter
	// done counts the frames of a segment, after which the high-pass is flushed.
	done int

	// Each channel has the frames of the look-ahead, and room for the next.
	left, right [MasterLatency + MaxFrames]float32
	pairs       [2*MaxFrames + kernel.Slack]float32
	peaks       [kernel.MaxLanes]float32
}

// NewMaster makes a master stage for a rate in hertz.
func NewMaster(rate float64) *Master {
	m := &Master{kernels: kernel.Chosen(), rate: rate}
	m.Reset()
	return m
}

// Reset makes the master as it was when new.
func (m *Master) Reset() {
	m.dcBlock, m.done = newHighPass(dcBlockHz, m.rate), 0
	m.limiter.reset(m.rate)
	clear(m.left[:MasterLatency])
	clear(m.right[:MasterLatency])
}

// IsAtRest reports whether silence would pass through as silence, and change nothing.
func (m *Master) IsAtRest() bool {
	type lookAhead = [MasterLatency]float32
	return m.dcBlock.Low == [2]float32{} && !m.limiter.active && lookAhead(m.left[:]) == lookAhead{} && lookAhead(m.right[:]) == lookAhead{}
}

// Process works in place on any number of frames. Samples that are not finite count as 0.
func (m *Master) Process(left, right []float32) {
	for len(left) > 0 {
		frames := min(len(left), MaxFrames-m.done)
		m.process(left[:frames], right[:frames])
		m.done = (m.done + frames) % MaxFrames
		if m.done == 0 {
			kernel.Flush(m.dcBlock.Low[:])
		}
		left, right = left[frames:], right[frames:]
	}
}

func (m *Master) process(left, right []float32) {
	k, frames := m.kernels, len(left)
	newLeft, newRight := m.left[MasterLatency:][:frames], m.right[MasterLatency:][:frames]
	k.Zip(left, right, m.pairs[:])
	k.HighPass(m.pairs[:2*frames], &m.dcBlock)
	k.Unzip(newLeft, newRight, m.pairs[:])

	clear(m.peaks[:])
	k.Peak(newLeft, newRight, &m.peaks)
	if m.limiter.active || slices.ContainsFunc(m.peaks[:], func(peak float32) bool { return peak > ceiling }) {
		gains := m.limiter.gainsFor(k, newLeft, newRight)
		k.Multiply(left, m.left[:], gains, &ceilingOfSamples)
		k.Multiply(right, m.right[:], gains, &ceilingOfSamples)
	} else {
		copy(left, m.left[:])
		copy(right, m.right[:])
	}
	copy(m.left[:MasterLatency], m.left[frames:])
	copy(m.right[:MasterLatency], m.right[frames:])
}

// ceilingOfSamples catches what the rounding of a gain lets past.
var ceilingOfSamples = [1]float32{ceiling}
