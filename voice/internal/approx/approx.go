// Package approx has quick forms of the functions that every control point needs.
package approx

import "math"

// small is where Exp's series is still good to 1e-10. An envelope's step, a vibrato
// and most bends are under it.
const small = 0.4

// Exp returns eˣ.
func Exp(x float64) float64 {
	if !(x*x < small*small) {
		return math.Exp(x)
	}
	// Taylor's series, in pairs of terms that can be worked out side by side.
	x2 := x * x
	x4 := x2 * x2
	return 1 + (x + x2*(1.0/2+x*(1.0/6)) +
		x4*(1.0/24+x*(1.0/120)+x2*(1.0/720+x*(1.0/5040))+x4*(1.0/40320+x*(1.0/362880))))
}

// Sin returns sin 2πx within 1e-7, for x from 0 to 1.
func Sin(turns float64) float64 {
	// A triangle wave folds the turn into ±¼, where Taylor's series is short.
	x := 2 * math.Pi * (math.Abs(math.Abs(turns-0.25)-0.5) - 0.25)
	x2 := x * x
	return x * (1 - x2*(1.0/6-x2*(1.0/120-x2*(1.0/5040-x2*(1.0/362880-x2*(1.0/39916800))))))
}
