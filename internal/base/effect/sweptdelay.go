package effect

import "math/bits"

// A sweptDelay is a delay line that can be read cleanly at moving positions.
//
// It joins the samples with a quintic B-spline, which leaves a partial at f images of
// (f/(rate-f))⁶: at 48 kHz, -141 dB for 3 kHz and -70 dB for 10 kHz. Each piece of the
// spline is worked out once, on writing, so further taps are cheap.
// The spline adds four frames to every delay. For a single tap, a fineDelay is cleaner.
type sweptDelay struct {
	pieces []splinePiece // a ring whose length is a power of two
	newest int64         // frames since the last erase, and so the newest piece's place on the ring
	in     [2]float64    // the last samples written, newest first
	knots  [5]float64    // the last control points, newest first
}

func newSweptDelay(longestFrames float64) sweptDelay {
	const ownFrames = 8 // held in the spline's filters, and not yet in the ring
	return sweptDelay{pieces: make([]splinePiece, 1<<bits.Len(uint(longestFrames)+ownFrames))}
}

// erase empties the line. It touches only the memory that sound has passed through.
func (l *sweptDelay) erase() {
	if l.newest > 0 {
		clear(l.pieces[:min(l.newest+1, int64(len(l.pieces)))])
	}
	*l = sweptDelay{pieces: l.pieces}
}

func (l *sweptDelay) write(x float64) {
	// The spline smooths with a variance of half a frame². This sharpens by as much.
	a := 1.5*l.in[0] - 0.25*(x+l.in[1])
	l.in[0], l.in[1] = x, l.in[0]
	k := &l.knots
	b, c, d, e, f := k[0], k[1], k[2], k[3], k[4]
	k[0], k[1], k[2], k[3], k[4] = a, b, c, d, e

	l.newest++
	l.pieces[int(l.newest)&(len(l.pieces)-1)].fit(a, b, c, d, e, f)
}

// read gives the signal as it was some frames ago, from 0 to the longest.
func (l *sweptDelay) read(frames float64) float64 {
	whole := int(frames)
	return l.pieces[(int(l.newest)-whole)&(len(l.pieces)-1)].at(frames - float64(whole))
}

// memoryFrames is at least as long as a sample stays in the line.
func (l *sweptDelay) memoryFrames() int { return len(l.pieces) }

// A splinePiece is a polynomial in the fraction of a sample of delay, lowest power first.
type splinePiece [6]float64

// fit applies the uniform quintic B-spline's basis matrix, for the piece from c to d.
func (p *splinePiece) fit(a, b, c, d, e, f float64) {
	outerSum, innerSum, outerRise, innerRise := e+a, d+b, e-a, d-b
	p[0] = (outerSum + 26*innerSum + 66*c) * (1.0 / 120)
	p[1] = (outerRise + 10*innerRise) * (1.0 / 24)
	p[2] = (outerSum + 2*innerSum - 6*c) * (1.0 / 12)
	p[3] = (outerRise - 2*innerRise) * (1.0 / 12)
	p[4] = (outerSum - 4*innerSum + 6*c) * (1.0 / 24)
	p[5] = (f - a + 5*(b-e) + 10*(d-c)) * (1.0 / 120)
}

func (p *splinePiece) at(t float64) float64 {
	return p[0] + t*(p[1]+t*(p[2]+t*(p[3]+t*(p[4]+t*p[5]))))
}
