package flac

import (
	"math"
	"slices"

	"github.com/sideband-synth/sideband/internal/base/bitstream"
)

// maxFolded keeps a residual within the 32 bits that decoders allow, and its Rice parameter short of the escape.
const maxFolded = 1<<30 - 1

// riceExtraBits is about what a Rice code takes beyond the logarithm of the mean value.
const riceExtraBits = 1.5

// A subframeEncoder holds the memory that writing one channel of a block takes.
type subframeEncoder struct {
	fitter        fitter
	fixed, linear prediction
}

// A prediction is a predictor, and what it leaves to be written.
type prediction struct {
	predictor
	folded [BlockFrames]int64
	code   riceCode
}

// write takes the smallest of a constant, the plain samples, a fixed predictor and a fitted one.
func (e *subframeEncoder) write(w *bitstream.Writer, samples []int64, bits, fixedOrder int) {
	if slices.Equal(samples[1:], samples[:len(samples)-1]) {
		w.Put(typeConstant<<1, 8)
		w.Put(samples[0], bits)
		return
	}
	e.fixed.predictor = predictor{coefficients: fixedPredictors[fixedOrder]}
	e.linear.predictor = e.fitter.fit(samples, bits)
	linearOrder := len(e.linear.coefficients)
	fixedBits := e.fixed.try(samples) + fixedOrder*bits
	linearBits := e.linear.try(samples) + linearOrder*(bits+coefficientBits)
	switch {
	case min(fixedBits, linearBits) >= len(samples)*bits:
		w.Put(typeVerbatim<<1, 8)
		writePlain(w, samples, bits)
	case fixedBits <= linearBits || linearOrder == 0:
		w.Put(int64(typeFixed+fixedOrder)<<1, 8)
		writePlain(w, samples[:fixedOrder], bits)
		e.fixed.code.write(w, e.fixed.folded[:len(samples)], fixedOrder)
	default:
		w.Put(int64(typeLinear+linearOrder)<<1, 8)
		writePlain(w, samples[:linearOrder], bits)
		w.Put(coefficientBits-1, 4)
		w.Put(int64(e.linear.shift), 5)
		writePlain(w, e.linear.coefficients, coefficientBits)
		e.linear.code.write(w, e.linear.folded[:len(samples)], linearOrder)
	}
}

func writePlain(w *bitstream.Writer, values []int64, bits int) {
	for _, value := range values {
		w.Put(value, bits)
	}
}

// try works out the residual and returns its size in bits, which is more than any block's if it cannot be written.
func (p *prediction) try(samples []int64) int {
	order := len(p.coefficients)
	folded := p.folded[:len(samples)]
	clear(folded[:order])
	for i := order; i < len(samples); i++ {
		folded[i] = fold(samples[i] - p.guess(samples[i-order:i]))
		if folded[i] > maxFolded {
			return math.MaxInt32
		}
	}
	p.code = chooseRiceCode(folded, order)
	return p.code.bits
}

// bestFixedOrder also estimates the bits that a sample then takes. The residual of order n is the nth difference.
func bestFixedOrder(samples []int64) (order int, sampleBits float64) {
	var sums [len(fixedPredictors)]int64
	var before [len(fixedPredictors)]int64
	for i, difference := range samples {
		for n := range sums {
			if i >= len(sums) {
				sums[n] += fold(difference)
			}
			difference, before[n] = difference-before[n], difference
		}
	}
	least := slices.Min(sums[:])
	return slices.Index(sums[:], least), riceExtraBits + math.Log2(1+float64(least)/float64(len(samples)))
}
