package effect

import "github.com/sideband-synth/sideband/internal/base/kernel"

// A fineDelay is a delayLine at four times the rate, which is clean to the top of the treble.
// At 48 kHz it leaves 20 kHz images of -112 dB, and loses 0.9 dB of it.
type fineDelay struct {
	delayLine
	outer, inner halfBand
	// These are working space. Apart, they stay untouched until sound passes.
	doubled *[2 * len(pairs{})]float32
	fine    *[fineSamplesPerFrame * len(pairs{})]float32
}

const (
	fineSamplesPerFrame = 4
	// fineOwnFrames is the delay of the half-band filters and the spline, and so the shortest there is.
	fineOwnFrames = 2.8
)

func newFineDelay(kernels *kernel.Set, longestFrames float64) *fineDelay {
	return &fineDelay{
		delayLine: newDelayLine(kernels, fineSamplesPerFrame*longestFrames, fineSamplesPerFrame),
		doubled:   new([2 * len(pairs{})]float32), fine: new([fineSamplesPerFrame * len(pairs{})]float32),
	}
}

func (l *fineDelay) erase() {
	l.outer, l.inner = outerHalfBand, innerHalfBand
	l.delayLine.erase()
}

// aim takes the delay in frames.
func (l *fineDelay) aim(t *tap, gain *points, delay points, frames int) {
	l.outer.flush()
	l.inner.flush()
	for i := range delay {
		delay[i] = (delay[i] - fineOwnFrames) * fineSamplesPerFrame
	}
	l.delayLine.aim(t, gain, &delay, frames)
}

func (l *fineDelay) write(pairs []float32) {
	l.delayLine.write(l.inner.double(l.kernels, l.fine[:], l.outer.double(l.kernels, l.doubled[:], pairs)))
}
