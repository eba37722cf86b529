package effect

import "math"

// MasterLatency is the limiter's look-ahead, and so the master's delay, in frames.
const MasterLatency = 32

const (
	dcBlockHz = 3

	ceiling            = 0.944 // -0.5 dBFS: no output sample is larger
	nearCeiling        = 0.917 // -0.75 dBFS: a peak this high keeps the gain from rising
	holdSeconds        = 0.1   // longer than a cycle of any note, so the gain does not ripple
	releaseDBPerSecond = 20    // too slow to rise from nearCeiling to ceiling within the look-ahead
)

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

func (f *dcBlock) step(x float64) float64 {
	f.in, f.out = x, flush(f.gain*(x-f.in)+f.pole*f.out)
	return f.out
}

// A limiter finds the gain that keeps peaks under the ceiling. Its target drops at once
// for a peak, holds, and rises slowly. The gain is a weighted mean of the targets across
// the look-ahead, so it has come down smoothly by the time that the peak is played.
type limiter struct {
	active     bool // when false, the gain and all recent targets are 1
	target     float64
	recent     [MasterLatency + 1]float64 // targets, newest first
	unsettled  int                        // frames until they are all the same
	holding    int                        // frames until the target may rise
	holdFrames int
	release    float64 // the target's growth each frame
	weights    [MasterLatency + 1]float64
}

func newLimiter(rate float64) limiter {
	l := limiter{
		target:     1,
		holdFrames: int(holdSeconds * rate),
		release:    math.Pow(10, releaseDBPerSecond/(20*rate)),
	}
	span := float64(len(l.weights) + 1)
	for i := range l.weights {
		l.recent[i] = 1
		l.weights[i] = (1 - math.Cos(2*math.Pi*float64(i+1)/span)) / span // a Hann window that sums to 1
	}
	return l
}

// step takes the newest frame's peak, and gives the gain for the frame MasterLatency before.
func (l *limiter) step(peak float64) float64 {
	l.aim(peak)
	if l.target != l.recent[0] {
		l.unsettled = len(l.recent)
	}
	l.active = l.target < 1 || l.unsettled > 0
	if l.unsettled == 0 {
		return l.target
	}
	l.unsettled--
	copy(l.recent[1:], l.recent[:])
	l.recent[0] = l.target
	gain := 0.0
	for i := range l.recent {
		gain += l.weights[i] * l.recent[i]
	}
	return gain
}

func (l *limiter) aim(peak float64) {
	switch level := peak * l.target; {
	case level > ceiling:
		l.target, l.holding = ceiling/peak, l.holdFrames
	case level > nearCeiling:
		l.holding = l.holdFrames
	case l.holding > 0:
		l.holding--
	default:
		l.target = min(l.target*l.release, 1)
	}
}
