package match

import (
	"math"
	"math/cmplx"
	"sync"

	"gonum.org/v1/gonum/dsp/fourier"
)

const (
	indexStep  = 0.125
	indexSteps = 97 // up to 12
	// Feedback brightens so much that it needs only the lower indices.
	feedbackIndexSteps = 41
	maxSideband        = 48

	// Partials closer than mergeHz share a peak. Within coherentHz they keep their phase.
	mergeHz, coherentHz = 30, 0.2
)

// feedbacks are the modulator's waves that a harmonic layer may have.
var feedbacks = [...]float64{0, 0.45, 0.75, 1}

// sidebands gives, for each feedback and index, the level of sidebands -48 to 48.
// Without feedback they are Bessel's J.
var sidebands = sync.OnceValue(func() (table [len(feedbacks)][][2*maxSideband + 1]float64) {
	const points = 512
	for f, feedback := range feedbacks {
		var wave [points]float64
		for i := range wave {
			for range 200 {
				wave[i] = (wave[i] + math.Sin(2*math.Pi*float64(i)/points+feedback*wave[i])) / 2
			}
		}
		steps := feedbackIndexSteps
		if feedback == 0 {
			steps = indexSteps
		}
		table[f] = make([][2*maxSideband + 1]float64, steps)
		for step := range steps {
			cycle := make([]complex128, points)
			for i, m := range wave {
				cycle[i] = cmplx.Rect(1.0/points, float64(step)*indexStep*m)
			}
			series := fourier.CoefficientsRadix2(cycle)
			for k := -maxSideband; k <= maxSideband; k++ {
				table[f][step][k+maxSideband] = real(series[(k+points)%points])
			}
		}
	}
	return table
})

// A pair is a candidate for a layer.
type pair struct {
	carrierHz, modulatorHz float64
	harmonic               bool
	// degrees is the carrier's phase, which decides how reflected sidebands add.
	degrees  float64
	feedback int // of feedbacks
	// score is the share of the sound's power that the pair can explain.
	score float64
}

// overlap returns n, where sideband -n-k reflects close to sideband k, and how
// many hertz from it that lands.
func overlap(carrierHz, modulatorHz float64) (n int, beatHz float64) {
	whole := math.Round(2 * carrierHz / modulatorHz)
	return int(whole), math.Abs(2*carrierHz - whole*modulatorHz)
}

// A spectrumSet is a pair's partials within the band, and their levels at each index.
type spectrumSet struct {
	hz     []float64
	levels [][]float64
	// power is that of the partials at each index.
	power []float64
}

func (p pair) spectra(topHz float64) spectrumSet {
	table, reach := sidebands()[p.feedback], maxSideband
	if p.feedback == 0 {
		reach = 18
	}
	n, beatHz := overlap(p.carrierHz, p.modulatorHz)
	var interference float64
	if beatHz < coherentHz {
		interference = -2 * math.Cos(p.degrees*math.Pi/90)
	}
	set := spectrumSet{levels: make([][]float64, len(table)), power: make([]float64, len(table))}
	for k := -reach; k <= reach; k++ {
		hz, mirror := p.carrierHz+float64(k)*p.modulatorHz, -n-k
		merged := beatHz < mergeHz && mirror >= -reach && mirror <= reach && mirror != k
		if math.Abs(hz) < lowestHz || math.Abs(hz) > topHz || merged && hz < 0 {
			continue
		}
		set.hz = append(set.hz, math.Abs(hz))
		for step := range table {
			a := table[step][k+maxSideband]
			power := a * a
			if merged {
				b := table[step][mirror+maxSideband]
				power = max(power+b*b+interference*a*b, 0)
			}
			set.levels[step] = append(set.levels[step], math.Sqrt(power))
			set.power[step] += power
		}
	}
	return set
}

// outside is the share of a pair's power that lies above the band at an index.
func (p pair) outside(step int, topHz float64) (share float64) {
	for k, level := range sidebands()[p.feedback][step] {
		if math.Abs(p.carrierHz+float64(k-maxSideband)*p.modulatorHz) > topHz {
			share += level * level
		}
	}
	return share
}
