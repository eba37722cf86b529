package effect

import "github.com/sideband-synth/sideband/internal/base/kernel"

// A fineDelay is a delayLine at four times the rate, which is clean to the top of the treble.
// At 48 kHz it leaves 20 kHz images of -112 dB, and loses 0.9 dB of it.
type fineDelay struct {
	delayLine
	filter quadrupler
	// fine is working space. Apart, it stays untouched until sound passes.
	fine *[fineSamplesPerFrame * len(pairs{})]float32
}

const (
	fineSamplesPerFrame = 4
	// fineOwnFrames is the delay of the half-band filters and the spline, and so the shortest there is.
	fineOwnFrames = 2.8
)

func newFineDelay(kernels *kernel.Set, longestFrames float64) *fineDelay {
	return &fineDelay{
		delayLine: newDelayLine(kernels, fineSamplesPerFrame*longestFrames, fineSamplesPerFrame),
		fine:      new([fineSamplesPerFrame * len(pairs{})]float32),
	}
}

func (l *fineDelay) erase() {
	l.filter = plainQuadrupler
	l.delayLine.erase()
}

// plan aims a tap at each channel for a segment, with delays in frames.
func (l *fineDelay) plan(taps *[2]tap, gain *points, delays [2]points, frames int) {
	l.filter.flush()
	for channel, delay := range delays {
		for i := range delay {
			delay[i] = (delay[i] - fineOwnFrames) * fineSamplesPerFrame
		}
		l.aim(&taps[channel], gain, &delay, frames)
	}
}

func (l *fineDelay) write(pairs []float32) {
	l.delayLine.write(l.filter.up(l.kernels, l.fine[:], pairs))
}
