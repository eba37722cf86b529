package effect

import "math/bits"

// A fineDelay is a delay line with one moving tap, which is clean to the top of the treble.
//
// It keeps the sound at four times the rate, and joins those samples with a quintic B-spline.
// That leaves a partial at f images of (f/(4·rate-f))⁶: at 48 kHz, -112 dB for 20 kHz, which
// loses 0.9 dB.
type fineDelay struct {
	outer, inner halfBand
	samples      []float32 // a ring whose length is a power of two
	written      int64     // samples since the last erase
}

const (
	fineSamplesPerFrame = 4
	// fineOwnFrames is the delay of the half-band filters and the spline, and so the shortest there is.
	fineOwnFrames = 2.8
)

func newFineDelay(longestFrames float64) fineDelay {
	return fineDelay{samples: make([]float32, 1<<bits.Len(uint(fineSamplesPerFrame*longestFrames)))}
}

// erase empties the line. It touches only the memory that sound has passed through.
func (l *fineDelay) erase() {
	clear(l.samples[:min(l.written, int64(len(l.samples)))])
	l.outer, l.inner, l.written = halfBand{coefficients: outerHalfBand}, halfBand{coefficients: innerHalfBand}, 0
}

// step takes a sample, and gives the signal as it was some frames ago.
func (l *fineDelay) step(x, frames float64) float64 {
	first, second := l.outer.double(x + trickle)
	l.write(l.inner.double(first))
	l.write(l.inner.double(second))
	return l.read((frames - fineOwnFrames) * fineSamplesPerFrame)
}

func (l *fineDelay) write(first, second float64) {
	at := int(l.written) & (len(l.samples) - 1)
	l.samples[at], l.samples[at+1] = float32(first), float32(second)
	l.written += 2
}

func (l *fineDelay) read(samples float64) float64 {
	whole := int(samples)
	newest := int(l.written) - 1 - whole
	knot := func(age int) float64 { return float64(l.samples[(newest-age)&(len(l.samples)-1)]) }
	var piece splinePiece
	piece.fit(knot(0), knot(1), knot(2), knot(3), knot(4), knot(5))
	return piece.at(samples - float64(whole))
}

// memoryFrames is at least as long as a sample stays in the line.
func (l *fineDelay) memoryFrames() int {
	return int(float64(len(l.samples))/fineSamplesPerFrame + fineOwnFrames)
}
