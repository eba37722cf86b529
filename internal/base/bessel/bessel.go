// Package bessel has the function that gives Kaiser's window its shape.
package bessel

// I0 is the modified Bessel function of order zero: the series Σ ((x/2)^k / k!)².
func I0(x float64) float64 {
	sum, term := 1.0, 1.0
	for k := 1.0; term > 1e-17*sum; k++ {
		term *= x * x / (4 * k * k)
		sum += term
	}
	return sum
}
