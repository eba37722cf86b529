package kernel

import "math"

// What the portable kernels call.

const (
	sineBits = 12
	sineSize = 1 << sineBits
)

// cosines is one cycle, raised by h²/12 to centre the error of linear
// interpolation over a step of h radians. What is left is under 2e-7.
var cosines = func() (table [sineSize + 1]float32) {
	const h = 2 * math.Pi / sineSize
	for i := range table {
		table[i] = float32(math.Cos(h*float64(i%sineSize)) * (1 + h*h/12))
	}
	return table
}()

func cosine(phase uint32) float32 {
	const fractionBits = 32 - sineBits
	i := phase >> fractionBits
	fraction := float32(int32(phase&(1<<fractionBits-1))) * (1.0 / (1 << fractionBits))
	return cosines[i] + fraction*(cosines[i+1]-cosines[i])
}

func phaseOf(turns float32) uint32 { return uint32(int64(turns * turn)) }

func abs(x float32) float32 { return math.Float32frombits(math.Float32bits(x) &^ (1 << 31)) }

func lesser(a, b float32) float32 {
	if a < b {
		return a
	}
	return b
}

func greater(a, b float32) float32 {
	if a > b {
		return a
	}
	return b
}

func where(x float32, holds bool) float32 {
	if holds {
		return x
	}
	return 0
}
