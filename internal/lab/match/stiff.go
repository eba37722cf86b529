package match

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"github.com/sideband-synth/sideband/internal/lab/measure"
)

// A stiffString has its partial n at n·hz·√(1 + stiffness·n²). With no stiffness, it is any harmonic sound.
type stiffString struct {
	hz, stiffness float64
	// partials are the peaks that lie on it, by their numbers, with no amplitude where there is none.
	partials [stringPartials + 1]measure.Partial
}

const (
	// stringPartials are as many as are followed. Above them a piano's phantom partials are as strong as the true ones.
	stringPartials = 16
	// A longRun of partials, or more, is no chance.
	longRun = 10
	// buriedShare of its neighbours is the level under which a partial counts as missing.
	buriedShare = 0.05
	// inTuneRatio, 5 cents, is how far a patch may leave a string's pitch to meet its upper partials.
	inTuneRatio = 1.003
)

// stiffest is the most stiffness of a string of some pitch: a small piano's in the bass, and more as the strings shorten.
func stiffest(hz float64) float64 { return max(0.0015, 8e-6*hz) }

func (s stiffString) partialHz(n float64) float64 { return n * s.hz * math.Sqrt(1+s.stiffness*n*n) }

// number says which partial a frequency is, or 0 if it is none.
func (s stiffString) number(hz float64) int {
	ratio := hz / s.hz
	n := math.Round(ratio * math.Sqrt(2/(1+math.Sqrt(1+4*s.stiffness*ratio*ratio))))
	if n > stringPartials || math.Abs(hz-s.partialHz(n)) > min(0.007*hz+2, 0.12*s.hz) {
		return 0
	}
	return int(n)
}

// through gives the string the peaks that lie on it, and moves it to meet them best.
func (s stiffString) through(peaks peakList) stiffString {
	s.partials = [stringPartials + 1]measure.Partial{}
	var squares, spacings, weights []float64
	for _, peak := range peaks {
		if n := s.number(peak.Hz); n > 0 && s.partials[n].Amplitude == 0 {
			s.partials[n] = peak
			spacing := peak.Hz / float64(n)
			squares, spacings = append(squares, float64(n*n)), append(spacings, spacing*spacing)
			weights = append(weights, 1+100*float64(n)*peak.Amplitude/peaks[0].Amplitude)
		}
	}
	if len(squares) < 3 {
		return s
	}
	// (f/n)² is a straight line in n².
	start, rise := stat.LinearRegression(squares, spacings, weights, false)
	s.stiffness = min(max(rise/start, 0), stiffest(s.hz))
	s.hz = math.Sqrt(stat.Mean(spacings, weights) / (1 + s.stiffness*stat.Mean(squares, weights)))
	return s
}

// count is how many of its partials the string has.
func (s stiffString) count() int {
	return floats.Count(func(level float64) bool { return level > 0 }, s.levels())
}

// levels returns the partials' amplitudes by their numbers, with 0 for any that its neighbours bury.
func (s stiffString) levels() []float64 {
	levels := make([]float64, len(s.partials))
	for n := 1; n <= stringPartials; n++ {
		beside := max(s.partials[n-1].Amplitude, s.partials[min(n+1, stringPartials)].Amplitude)
		if level := s.partials[n].Amplitude; level > buriedShare*beside {
			levels[n] = level
		}
	}
	return levels
}

// isWhole reports whether the partials are those of one note at this pitch. The notes of a
// chord are harmonics of some low root too, and every note is of the octave below it, but both leave gaps.
func (s stiffString) isWhole() bool {
	const (
		strongShare = 0.25 // of the strongest partial, which a resonance of the body does not reach
		leastRun    = 6    // overtones that make up for a weak fundamental
		leastFilled = 0.75 // of the places in that run
	)
	levels := s.levels()
	var overtones []int
	highest, strongest := 0, slices.Max(levels)
	for n := 2; n <= stringPartials; n++ {
		if levels[n] > 0 {
			overtones = append(overtones, n)
		}
		if levels[n] > buriedShare*strongest {
			highest = n
		}
	}
	if len(overtones) < 2 || slices.ContainsFunc([]int{2, 3, 5}, func(n int) bool { return areMultiples(levels, n) }) {
		return false
	}
	// No note of a common chord supplies these harmonics of its root.
	found, missing := 0, 0
	for _, n := range []int{7, 11, 13} {
		if levels[n] > 0 {
			found++
		} else if n < highest {
			missing++
		}
	}
	if levels[1] > notableShare*strongest && overtones[1] <= 4 {
		return missing < 2 || found > 0 || missing == 2 && levels[1] > strongShare*strongest
	}
	if len(overtones) < leastRun || float64(len(overtones)) < leastFilled*float64(highest-overtones[0]+1) || strongest > floats.Sum(levels)/2 {
		return false
	}
	// A seventh chord supplies the seventh, nearly.
	return found > missing || len(overtones) >= longRun && levels[11]+levels[13] > 0
}

// areMultiples reports whether nearly all the overtones have numbers that a divisor divides, and so belong to a higher pitch.
func areMultiples(levels []float64, divisor int) bool {
	const mostShare = 0.92
	var sum float64
	for n := divisor; n < len(levels); n += divisor {
		sum += levels[n]
	}
	return sum > mostShare*floats.Sum(levels[2:])
}
