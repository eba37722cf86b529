package flac

import "math"

const (
	// maxFittedOrder is the most that the RFC's streamable subset allows at 48 kHz.
	maxFittedOrder  = 12
	coefficientBits = 15
	maxShift        = 15
)

// A fitter finds linear predictors by the autocorrelation method.
type fitter struct {
	windowed     [BlockFrames]float64
	coefficients [maxFittedOrder]int64
}

// fit returns a predictor that is valid until the next call. Its order is less than the number of samples, and may be 0.
func (f *fitter) fit(samples []int64, bits int) predictor {
	correlation := f.autocorrelate(samples)
	// The Levinson-Durbin recursion gives the best weights of each order from those of the one before.
	var weights, best [maxFittedOrder]float64
	bestOrder, leastBits := 0, 0.0
	missed := correlation[0]
	for order := 1; order <= min(maxFittedOrder, len(samples)-1); order++ {
		reflection := correlation[order]
		for i, weight := range weights[:order-1] {
			reflection -= weight * correlation[order-1-i]
		}
		reflection /= missed
		if !(math.Abs(reflection) < 1) { // rounding has taken over
			break
		}
		lower := weights
		for i := range order - 1 {
			weights[i] -= reflection * lower[order-2-i]
		}
		weights[order-1] = reflection
		missed *= 1 - reflection*reflection
		// Each halving of the residual's size saves a bit a sample.
		size := float64(len(samples))*math.Log2(missed/correlation[0])/2 + float64(order*(bits+coefficientBits))
		if size < leastBits {
			best, bestOrder, leastBits = weights, order, size
		}
	}
	return f.quantize(best[:bestOrder])
}

// autocorrelate tapers the block by the square of a parabola, so that its ends do not count as steps.
func (f *fitter) autocorrelate(samples []int64) (correlation [maxFittedOrder + 1]float64) {
	windowed, step := f.windowed[:len(samples)], 2/float64(len(samples)+1)
	for i, sample := range samples {
		x := float64(i+1)*step - 1
		windowed[i] = float64(sample) * (1 - x*x) * (1 - x*x)
	}
	for lag := range min(len(correlation), len(samples)) {
		var sum float64
		for i, later := range windowed[lag:] {
			sum += later * windowed[i]
		}
		correlation[lag] = sum
	}
	return correlation
}

// quantize carries each coefficient's rounding error into the next.
func (f *fitter) quantize(weights []float64) predictor {
	const largest = 1<<(coefficientBits-1) - 1
	var peak, carried float64
	for _, weight := range weights {
		peak = max(peak, math.Abs(weight))
	}
	_, wholeBits := math.Frexp(peak)
	p := predictor{coefficients: f.coefficients[:len(weights)], shift: min(max(coefficientBits-1-wholeBits, 0), maxShift)}
	for i, weight := range weights {
		carried += math.Ldexp(weight, p.shift)
		rounded := min(max(math.Round(carried), -largest), largest)
		p.coefficients[i] = int64(rounded)
		carried -= rounded
	}
	return p
}
