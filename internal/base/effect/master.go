package effect

import "math"

// MasterLatency is the limiter's look-ahead, and so the master's delay, in frames.
const MasterLatency = 32

const dcBlockHz = 3

// Master is the last stage: a 3 Hz high-pass that blocks DC, then a limiter that
// turns both channels down together. Under -1 dBFS the limiter only delays.
type Master struct {
	rate        float64
	left, right dcBlock
	limiter     limiter
	delayed     [MasterLatency]struct{ left, right float64 }
	frame       uint
}

// NewMaster makes a master stage for a rate in hertz.
func NewMaster(rate float64) *Master {
	m := newMaster(rate)
	return &m
}

func newMaster(rate float64) Master {
	return Master{rate: rate, left: newDCBlock(rate), right: newDCBlock(rate), limiter: newLimiter(rate)}
}

// Reset makes the master as it was when new.
func (m *Master) Reset() { *m = newMaster(m.rate) }

// IsAtRest reports whether silence would pass through as silence, and change nothing.
func (m *Master) IsAtRest() bool {
	return m.left.isAtRest() && m.right.isAtRest() && !m.limiter.active && m.delayed == [MasterLatency]struct{ left, right float64 }{}
}

// Process works in place on any number of frames. Samples that are not finite count as 0.
func (m *Master) Process(left, right []float32) {
	right = right[:len(left)]
	for i := range left {
		l, r := m.left.step(admit(left[i])), m.right.step(admit(right[i]))
		gain := 1.0
		if m.limiter.active || l*l > ceiling*ceiling || r*r > ceiling*ceiling {
			gain = m.limiter.step(max(math.Abs(l), math.Abs(r)))
		}
		oldest := &m.delayed[m.frame%MasterLatency]
		left[i], right[i] = float32(gain*oldest.left), float32(gain*oldest.right)
		oldest.left, oldest.right = l, r
		m.frame++
	}
}

// A dcBlock is a first-order high-pass by the bilinear transform.
type dcBlock struct {
	gain, pole float64
	in, out    float64
}

func newDCBlock(rate float64) dcBlock {
	g := math.Tan(math.Pi * dcBlockHz / rate)
	return dcBlock{gain: 1 / (1 + g), pole: (1 - g) / (1 + g)}
}

func (f *dcBlock) isAtRest() bool { return f.in == 0 && f.out == 0 }

func (f *dcBlock) step(x float64) float64 {
	f.in, f.out = x, flush(f.gain*(x-f.in)+f.pole*f.out)
	return f.out
}
