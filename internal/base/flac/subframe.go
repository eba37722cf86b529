package flac

import "github.com/sideband-synth/sideband/internal/base/bitstream"

// A subframe is one channel of a block. These are its types; a predictor's order is added to the last two.
const (
	typeConstant = 0
	typeVerbatim = 1
	typeFixed    = 8
	typeLinear   = 31

	maxOrder = 32
)

// fixedPredictors continue a polynomial of each degree. The first coefficient is that of the latest sample.
var fixedPredictors = [...][]int64{{}, {1}, {2, -1}, {3, -3, 1}, {4, -6, 4, -1}}

// A predictor guesses a sample from those before it. The residual is what it misses by.
type predictor struct {
	coefficients []int64
	shift        int
}

// guess takes as many samples as there are coefficients.
func (p *predictor) guess(past []int64) (sum int64) {
	for i, coefficient := range p.coefficients {
		sum += coefficient * past[len(past)-1-i]
	}
	return sum >> p.shift
}

func (d *decoder) readSubframe(r *bitstream.Reader, samples []int64, bits int) bool {
	kind, wastedBits := r.Uint(7), 0
	if r.Flag() {
		wastedBits = r.Unary() + 1
	}
	bits -= wastedBits
	switch {
	case bits <= 0:
		return false
	case kind == typeConstant:
		level := r.Int(bits)
		for i := range samples {
			samples[i] = level
		}
	case kind == typeVerbatim:
		readPlain(r, samples, bits)
	case !d.readPredicted(r, samples, bits, kind):
		return false
	}
	if wastedBits > 0 {
		for i := range samples {
			samples[i] <<= wastedBits
		}
	}
	return true
}

func readPlain(r *bitstream.Reader, values []int64, bits int) {
	for i := range values {
		values[i] = r.Int(bits)
	}
}

func (d *decoder) readPredicted(r *bitstream.Reader, samples []int64, bits, kind int) bool {
	var p predictor
	var stored [maxOrder]int64
	switch {
	case kind >= typeFixed && kind < typeFixed+len(fixedPredictors):
		p.coefficients = fixedPredictors[kind-typeFixed]
	case kind > typeLinear && kind <= typeLinear+maxOrder:
		p.coefficients = stored[:kind-typeLinear]
	default:
		return false
	}
	order := len(p.coefficients)
	if order > len(samples) {
		return false
	}
	readPlain(r, samples[:order], bits)
	if kind > typeLinear {
		precision := r.Uint(4) + 1
		p.shift = int(r.Int(5))
		readPlain(r, p.coefficients, precision)
	}
	if p.shift < 0 || !readResidual(r, samples, order) {
		return false
	}
	if d.restores {
		for i := order; i < len(samples); i++ {
			samples[i] += p.guess(samples[i-order : i])
		}
	}
	return true
}
