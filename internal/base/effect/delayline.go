package effect

import (
	"math"

	"github.com/sideband-synth/sideband/internal/base/kernel"
)

// splineSamples is how many samples the spline of a tap spans.
const splineSamples = 6

// A delayLine is two channels that taps can read cleanly at moving places.
//
// A tap joins the samples with a quintic B-spline, which adds two samples to every delay. That leaves a partial
// at f images of (f/(rate-f))⁶, where the rate is the line's: at 48 kHz, -141 dB for 3 kHz and -70 dB for 10 kHz.
type delayLine struct {
	kernels *kernel.Set
	// Samples are written at end, and when that reaches the last, those that are still needed go back to the start.
	channels   [2][]float32
	begun, end int // the last write
	perFrame   int // samples
	// longest is the delay, in samples, and kept what it needs.
	longest, kept int
}

func newDelayLine(kernels *kernel.Set, longestSamples float64, perFrame int) delayLine {
	l := delayLine{kernels: kernels, longest: int(longestSamples) + 1, perFrame: perFrame}
	l.kept = l.longest + kernel.TapReach
	for i := range l.channels {
		// A tap's last vector reads on past the end.
		room := l.kept + 2*segmentFrames*perFrame
		l.channels[i] = make([]float32, room, room+kernel.TapReach*perFrame)
	}
	l.end = l.kept
	return l
}

// erase empties the line. It touches no memory unless sound has passed through.
func (l *delayLine) erase() {
	if l.end != l.kept {
		clear(l.channels[0][:l.kept])
		clear(l.channels[1][:l.kept])
		l.end = l.kept
	}
}

func (l *delayLine) write(pairs []float32) {
	samples := len(pairs) / 2
	if l.end+samples > len(l.channels[0]) {
		for _, channel := range l.channels {
			copy(channel, channel[l.end-l.kept:l.end])
		}
		l.end = l.kept
	}
	l.begun, l.end = l.end, l.end+samples
	l.kernels.Unzip(l.channels[0][l.begun:l.end], l.channels[1][l.begun:l.end], pairs)
}

// A tap is a moving place on one channel of a line.
type tap struct {
	kernel.Tap
	// whole is the delay that the kernel's offset leaves out, so as to keep its precision.
	whole int
}

// aim gives a tap its gain, and its delay in the line's samples, for a segment.
func (l *delayLine) aim(t *tap, gain, delay *points, frames int) {
	whole := math.Floor(delay[0])
	gain.fit(&t.Gain, frames)
	t.Offset.Set(kernel.Through(whole-delay[0], whole-delay[1], whole-delay[2], whole-delay[3]), 1/float64(frames))
	t.whole = int(whole)
	t.Least, t.Most, t.Stride = float32(t.whole-l.longest), float32(t.whole), int32(l.perFrame)
}

// read adds to dst what a tap hears during the last write, which began on frame from of the segment.
func (l *delayLine) read(dst []float32, channel int, t *tap, from int) {
	newest := l.begun + l.perFrame - 1
	t.Start = int32(newest - from*l.perFrame - t.whole - (splineSamples - 2))
	samples := l.channels[channel]
	l.kernels.Tap(dst, samples[:cap(samples)], &t.Tap, from)
}

// memoryFrames is at least as long as a sample stays in the line.
func (l *delayLine) memoryFrames() int { return l.longest/l.perFrame + 2*splineSamples }
