package main

import (
	"math"

	"gonum.org/v1/gonum/mat"
)

// The odd polynomials for sin 2πx on ±¼. The modulator's error is multiplied by
// the index, so it takes the finer one.
var (
	coarseSine = fit(sin2Pi, 0.25, 1, 3, 5, 7)    // within 6e-7
	fineSine   = fit(sin2Pi, 0.25, 1, 3, 5, 7, 9) // within float32's rounding
	exp2       = fit(math.Exp2, 0.5, 0, 1, 2, 3, 4, 5)
)

func sin2Pi(x float64) float64 { return math.Sin(2 * math.Pi * x) }

// fit returns the coefficients of the given powers of x that best match f on
// ±limit. Least squares on Chebyshev's nodes is close to the smallest worst error.
func fit(f func(float64) float64, limit float64, powers ...float64) []float64 {
	const nodes = 256
	basis, values := mat.NewDense(nodes, len(powers), nil), mat.NewVecDense(nodes, nil)
	for node := range nodes {
		x := limit * math.Cos(math.Pi*(float64(node)+0.5)/nodes)
		values.SetVec(node, f(x))
		for column, power := range powers {
			basis.Set(node, column, math.Pow(x, power))
		}
	}
	var coefficients mat.VecDense
	if err := coefficients.SolveVec(basis, values); err != nil {
		panic(err)
	}
	return coefficients.RawVector().Data
}
