package flac

import (
	"math"
	"math/bits"
	"slices"

	"github.com/sideband-synth/sideband/internal/base/bitstream"
)

// A residual is split into 2^n equal partitions, of which the first lacks the predictor's warm-up samples.
// Each has a Rice parameter: so many low bits of a value are plain, and the rest is unary.

const (
	narrowParameterBits = 4 // the coding method, 0 or 1, is added
	// The encoder tries up to 2^finestPartitioning partitions.
	finestPartitioning = 5
)

// readResidual fills samples[order:].
func readResidual(r *bitstream.Reader, samples []int64, order int) bool {
	method, partitioning := r.Uint(2), r.Uint(4)
	size := len(samples) >> partitioning
	if method > 1 || size<<partitioning != len(samples) || size < order {
		return false
	}
	parameterBits := narrowParameterBits + method
	for start := 0; start < len(samples) && !r.Overrun(); start += size {
		values := samples[max(start, order) : start+size]
		parameter := r.Uint(parameterBits)
		if parameter == 1<<parameterBits-1 { // the escape to plain numbers
			readPlain(r, values, r.Uint(5))
			continue
		}
		for i := range values {
			folded := int64(r.Unary()<<parameter | r.Uint(parameter))
			values[i] = folded>>1 ^ -(folded & 1)
		}
	}
	return true
}

// fold counts 0, -1, 1, -2 and so on from 0 up.
func fold(value int64) int64 { return value<<1 ^ value>>63 }

// A riceCode is a way to write one residual.
type riceCode struct {
	partitioning int
	parameters   [1 << finestPartitioning]int
	bits         int // an estimate of the size
}

// chooseRiceCode takes a block's folded residual, whose first order values are zero.
func chooseRiceCode(folded []int64, order int) riceCode {
	finest := min(finestPartitioning, bits.TrailingZeros(uint(len(folded))))
	for len(folded)>>finest <= order {
		finest--
	}
	var sums [1 << finestPartitioning]int64
	for i, size := 0, len(folded)>>finest; i < 1<<finest; i++ {
		for _, value := range folded[i*size:][:size] {
			sums[i] += value
		}
	}
	best := riceCode{bits: math.MaxInt}
	for partitioning := finest; partitioning >= 0; partitioning-- {
		code, size := riceCode{partitioning: partitioning}, len(folded)>>partitioning
		for i, sum := range sums[:1<<partitioning] {
			parameter := bits.Len64(uint64(sum) / uint64(2*size)) // near log2 of the mean
			code.parameters[i] = parameter
			code.bits += narrowParameterBits + size*(parameter+1) + int(sum>>parameter)
		}
		if code.bits < best.bits {
			best = code
		}
		for i := range 1 << partitioning / 2 {
			sums[i] = sums[2*i] + sums[2*i+1]
		}
	}
	return best
}

func (c *riceCode) write(w *bitstream.Writer, folded []int64, order int) {
	method := 0
	if slices.Max(c.parameters[:]) >= 1<<narrowParameterBits-1 {
		method = 1
	}
	w.Put(int64(method), 2)
	w.Put(int64(c.partitioning), 4)
	size := len(folded) >> c.partitioning
	for i, parameter := range c.parameters[:1<<c.partitioning] {
		w.Put(int64(parameter), narrowParameterBits+method)
		for _, value := range folded[max(i*size, order) : (i+1)*size] {
			w.Unary(int(value >> parameter))
			w.Put(value, parameter)
		}
	}
}
