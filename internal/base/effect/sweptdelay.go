package effect

import "github.com/sideband-synth/sideband/internal/base/kernel"

// A sweptDelay is a delayLine at the rate of its input, which adds three frames to every delay.
// For a single tap, a fineDelay is cleaner.
type sweptDelay struct {
	delayLine
	// in holds the next pairs, behind the last two.
	in        [sharpeningFloats + len(pairs{})]float32
	sharpened pairs
}

// The spline smooths with a variance of half a frame². These taps sharpen pairs by as much.
var sharpening = [...]float32{-0.25, 0, 1.5, 0, -0.25}

const sharpeningFloats = len(sharpening) - 1

func newSweptDelay(kernels *kernel.Set, longestFrames float64) *sweptDelay {
	return &sweptDelay{delayLine: newDelayLine(kernels, longestFrames, 1)}
}

func (l *sweptDelay) erase() {
	if l.end != l.kept {
		clear(l.in[:sharpeningFloats])
	}
	l.delayLine.erase()
}

// input is where the pairs for the next write go.
func (l *sweptDelay) input() *pairs { return (*pairs)(l.in[sharpeningFloats:]) }

// write takes in so many frames of the input.
func (l *sweptDelay) write(frames int) {
	sharpened := l.sharpened[:2*frames]
	clear(sharpened)
	l.kernels.FIR(sharpened, l.in[:], sharpening[:])
	copy(l.in[:sharpeningFloats], l.in[2*frames:])
	l.delayLine.write(sharpened)
}
