// Package measure holds the measurements of sound that tests and analysis share:
// levels, spectra, pitch, clicks, and the partials that theory predicts.
//
// Signals are []float64 with full scale at 1. Rates and frequencies are in hertz.
// Amplitudes are linear; [DB] turns them into decibels.
package measure

import (
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"
)

// FloorDB is what DB and PowerDB give for silence, so that levels stay finite.
const FloorDB = -400

// Float64 widens rendered samples for measuring.
func Float64(samples []float32) []float64 {
	wide := make([]float64, len(samples))
	for i, sample := range samples {
		wide[i] = float64(sample)
	}
	return wide
}

// DB is an amplitude, or a ratio of amplitudes, in decibels. The sign is ignored.
// NaN gives +Inf, so that a broken signal exceeds every ceiling.
func DB(amplitude float64) float64 {
	if math.IsNaN(amplitude) {
		return math.Inf(1)
	}
	return max(20*math.Log10(math.Abs(amplitude)), FloorDB)
}

// PowerDB is a power, or a ratio of powers, in decibels.
func PowerDB(power float64) float64 { return DB(math.Sqrt(power)) }

// FromDB is the amplitude that has the given level.
func FromDB(db float64) float64 { return math.Pow(10, db/20) }

// RMS is the root mean square of x: 0.707 for a full-scale sine, 0 for no samples.
func RMS(x []float64) float64 {
	if len(x) == 0 {
		return 0
	}
	return math.Sqrt(floats.Dot(x, x) / float64(len(x)))
}

// Peak is the largest magnitude in x. It is +Inf if any sample is not finite.
func Peak(x []float64) float64 {
	peak := 0.0
	for _, sample := range x {
		if math.IsNaN(sample) {
			return math.Inf(1)
		}
		peak = max(peak, math.Abs(sample))
	}
	return peak
}

// Correlation is Pearson's coefficient, from -1 to 1, of two series of one length.
// It is 0 if either is constant.
func Correlation(a, b []float64) float64 {
	if floats.Min(a) == floats.Max(a) || floats.Min(b) == floats.Max(b) {
		return 0
	}
	return stat.Correlation(a, b, nil)
}

// DecaySlope is the rate at which the level of x changes, in dB a second: negative
// for a sound that dies away. It fits a line to the levels of eight equal pieces,
// each of which should hold several cycles.
func DecaySlope(x []float64, rate float64) float64 {
	const pieces = 8
	frames := len(x) / pieces
	window := kaiser(frames, gentleBeta)
	piece := make([]float64, frames)
	var seconds, levels [pieces]float64
	for i := range pieces {
		floats.MulTo(piece, x[i*frames:][:frames], window)
		seconds[i], levels[i] = float64(i*frames)/rate, DB(RMS(piece))
	}
	_, slope := stat.LinearRegression(seconds[:], levels[:], nil, false)
	return slope
}
