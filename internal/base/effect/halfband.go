package effect

import (
	"math"

	"github.com/sideband-synth/sideband/internal/base/kernel"
)

// A half-band filter doubles or halves a sample rate with two chains of all-pass
// sections, one for each phase. It is elliptic, and delays by only a few samples.
//
// The outer filter passes 0.42 of the output rate and stops 110 dB; the inner has
// an octave to spare, and needs few sections for as much. The fine one has three octaves.
var (
	outerHalfBand = designHalfBand(10, 0.04)
	innerHalfBand = designHalfBand(4, 0.25)
	fineHalfBand  = designHalfBand(2, 0.4375)
)

// designHalfBand follows Valenzuela and Constantinides (1983). transition is the
// width of the slope on either side of a quarter of the higher rate, as a share of that rate.
func designHalfBand(sections int, transition float64) kernel.HalfBand {
	k := math.Tan((1 - 2*transition) * math.Pi / 4)
	k *= k
	root := math.Pow(1-k*k, 0.25)
	e := (1 - root) / (2 * (1 + root))
	nome := e + 2*math.Pow(e, 5) + 15*math.Pow(e, 9) + 150*math.Pow(e, 13)

	h := kernel.HalfBand{Sections: int32(sections / 2)}
	for i := range sections {
		// Jacobi's theta series, which converge within a few terms.
		angle, above, below := math.Pi*float64(i+1)/float64(2*sections+1), 0.0, -0.5
		for m, sign := 0.0, 1.0; m < 8; m, sign = m+1, -sign {
			above += sign * math.Pow(nome, m*(m+1)+0.25) * math.Sin((2*m+1)*angle)
			below += sign * math.Pow(nome, m*m) * math.Cos(2*m*angle)
		}
		w := above * above / (below * below)
		x := math.Sqrt((1-w*k)*(1-w/k)) / (1 + w)
		// The sections go to the two phases by turns, and to both channels of each.
		channels, coefficient := h.Coefficients[i/2][i%2*2:], float32((1-x)/(1+x))
		channels[0], channels[1] = coefficient, coefficient
	}
	return h
}

// A quadrupler is two half-band filters, which take pairs to four times their rate or back.
type quadrupler kernel.Quadrupler

// These start from the output's rate, and from four times that.
var (
	plainQuadrupler = quadrupler{outerHalfBand, innerHalfBand}
	fineQuadrupler  = quadrupler{innerHalfBand, fineHalfBand}
)

// up and down return the pairs that they have put at the start of dst.

func (q *quadrupler) up(k *kernel.Set, dst, src []float32) []float32 {
	dst = dst[:4*len(src)]
	k.Upsample(src, dst, (*kernel.Quadrupler)(q))
	return dst
}

func (q *quadrupler) down(k *kernel.Set, dst, src []float32) []float32 {
	dst = dst[:len(src)/4]
	k.Downsample(dst, src, (*kernel.Quadrupler)(q))
	return dst
}

func (q *quadrupler) flush() {
	for _, h := range [...]*kernel.HalfBand{&q.Outer, &q.Inner} {
		for i := range h.Sections + 1 {
			kernel.Flush(h.Last[i][:])
		}
	}
}
