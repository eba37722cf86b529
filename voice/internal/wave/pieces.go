package wave

import (
	"math"
	"math/bits"
	"math/cmplx"

	"gonum.org/v1/gonum/dsp/fourier"

	"github.com/sideband-synth/sideband/internal/base/kernel"
)

const (
	pieceTerms = len(kernel.Curve{})
	// A table has the fewest pieces that keep its RMS error under tolerance, or else
	// mostPiecesPerCycle of its highest harmonic, which keep that within 8e-6 of its level.
	tolerance          = 1.5e-7
	mostPiecesPerCycle = 16
	fewestPieceBits    = 8
)

// cubicTerms returns the first two terms, or the last two, of the cubic that stays nearest to e^(iφx) from
// x = -½ to ½. The odd one comes without its factor of i. It is Taylor's series, with the fourth and fifth
// powers replaced as Chebyshev's polynomials have them, and is off by φ⁴/3072 at most.
func cubicTerms(phi float64, first int) (even, odd float64) {
	square := phi * phi
	if first == 0 {
		return 1 - square*square*(1.0/3072), phi * (1 - square*square*(1.0/6144))
	}
	return square * (square*(1.0/96) - 1.0/2), phi * square * (square*(1.0/384) - 1.0/6)
}

// pieceBits returns log₂ of how many pieces a spectrum needs.
func pieceBits(spectrum []complex128) int {
	var power float64 // of the error, were there a single piece
	for i, harmonic := range spectrum {
		phi := 2 * math.Pi * float64(i+1)
		rms := cmplx.Abs(harmonic) * phi * phi * phi * phi / 3072 / 2
		power += rms * rms
	}
	needed := int(math.Ceil(math.Log2(math.Sqrt(power)/tolerance) / 4))
	return max(min(needed, log2Above(mostPiecesPerCycle*len(spectrum))), log2Above(2*len(spectrum)), fewestPieceBits)
}

func log2Above(n int) int { return bits.Len(uint(n - 1)) }

// synthesise sums the real parts of spectrum[n-1]·e^(inθ).
func synthesise(spectrum []complex128) *Table {
	sizeBits := pieceBits(spectrum)
	size := 1 << sizeBits
	table := &Table{Pieces: make([]float32, pieceTerms*size), Bits: uint32(sizeBits)}

	// Few of the bins are filled, so short transforms are quicker than one long one.
	// Each gives every stride-th piece, and turning the spectrum moves it on by one.
	bins := make([]complex128, 1<<log2Above(2*len(spectrum)))
	stride := size / len(bins)
	turned, turns := make([]complex128, len(spectrum)), make([]complex128, len(spectrum))
	perPiece := 2 * math.Pi / float64(size)
	for i, harmonic := range spectrum {
		half := cmplx.Rect(1, perPiece*float64(i+1)/2)
		turned[i], turns[i] = harmonic*half, half*half
	}
	for first := range stride {
		// One transform gives two terms, as its real and its imaginary part.
		for term := 0; term < pieceTerms; term += 2 {
			clear(bins)
			for i, harmonic := range turned {
				even, odd := cubicTerms(perPiece*float64(i+1), term)
				bins[i+1] += harmonic * complex(even-odd, 0)
				bins[len(bins)-1-i] += cmplx.Conj(harmonic) * complex(even+odd, 0)
			}
			for i, terms := range fourier.SequenceRadix2(bins) {
				piece := table.Pieces[pieceTerms*(first+i*stride):]
				piece[term], piece[term+1] = float32(real(terms)/2), float32(imag(terms)/2)
			}
		}
		for i := range turned {
			turned[i] *= turns[i]
		}
	}
	return table
}

// At returns the wave at a phase in turns.
func (t *Table) At(turns float64) float64 {
	whole, x := math.Modf((turns - math.Floor(turns)) * float64(int(1)<<t.Bits))
	piece := t.Pieces[pieceTerms*int(whole)%len(t.Pieces):]
	x -= 0.5
	return float64(piece[0]) + x*(float64(piece[1])+x*(float64(piece[2])+x*float64(piece[3])))
}
