package effect

import "math"

// A halfBand doubles or halves a sample rate with two chains of all-pass
// sections, one for each phase. It is elliptic, and delays by only a few samples.
type halfBand struct {
	coefficients []float64
	in, out      [maxSections]float64
}

const maxSections = 10

// The outer filter passes 0.42 of the output rate and stops 110 dB; the inner has
// an octave to spare, and needs few sections for as much. The fine one has three.
var (
	outerHalfBand = designHalfBand(maxSections, 0.04)
	innerHalfBand = designHalfBand(4, 0.25)
	fineHalfBand  = designHalfBand(2, 0.4375)
)

// designHalfBand follows Valenzuela and Constantinides (1983). transition is the
// width of the slope on either side of a quarter of the higher rate, as a share of that rate.
func designHalfBand(sections int, transition float64) []float64 {
	k := math.Tan((1 - 2*transition) * math.Pi / 4)
	k *= k
	root := math.Pow(1-k*k, 0.25)
	e := (1 - root) / (2 * (1 + root))
	nome := e + 2*math.Pow(e, 5) + 15*math.Pow(e, 9) + 150*math.Pow(e, 13)

	coefficients := make([]float64, sections)
	for i := range coefficients {
		// Jacobi's theta series, which converge within a few terms.
		angle, above, below := math.Pi*float64(i+1)/float64(2*sections+1), 0.0, -0.5
		for m, sign := 0.0, 1.0; m < 8; m, sign = m+1, -sign {
			above += sign * math.Pow(nome, m*(m+1)+0.25) * math.Sin((2*m+1)*angle)
			below += sign * math.Pow(nome, m*m) * math.Cos(2*m*angle)
		}
		w := above * above / (below * below)
		x := math.Sqrt((1-w*k)*(1-w/k)) / (1 + w)
		coefficients[i] = (1 - x) / (1 + x)
	}
	return coefficients
}

// pass sends a through the even sections and b through the odd ones.
func (h *halfBand) pass(a, b float64) (float64, float64) {
	for i := 0; i+1 < len(h.coefficients) && i+1 < maxSections; i += 2 {
		a, h.in[i] = (a-h.out[i])*h.coefficients[i]+h.in[i], a
		b, h.in[i+1] = (b-h.out[i+1])*h.coefficients[i+1]+h.in[i+1], b
		h.out[i], h.out[i+1] = a, b
	}
	return a, b
}

func (h *halfBand) double(x float64) (first, second float64) { return h.pass(x, x) }

func (h *halfBand) halve(first, second float64) float64 {
	a, b := h.pass(second, first)
	return (a + b) / 2
}
