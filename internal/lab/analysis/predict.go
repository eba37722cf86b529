package analysis

import (
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/sideband-synth/sideband/internal/lab/measure"
	"github.com/sideband-synth/sideband/internal/lab/picture"
	"github.com/sideband-synth/sideband/voice"
)

// sliceCycles of a modulator part its sidebands well, if they fit in longestSliceSeconds.
const sliceCycles, longestSliceSeconds = 16, 4

// compare takes the spectrum of the dry sound, and marks the peaks that the
// layers' formulas give through the same window.
func (r *Report) compare(dry []float64) {
	r.slice = r.fullest(dry)
	r.spectrum = picture.NewSpectrum(r.slice.of(dry), noteRate)

	oversampling, noisy := 1, false
	for _, l := range r.layers {
		oversampling = max(oversampling, l.Oversampling)
	}
	start, frames := r.seconds(r.slice.start), r.slice.end-r.slice.start
	theory, rate := make([]float64, frames*oversampling), float64(noteRate*oversampling)
	for _, l := range r.layers {
		if l.noisy() {
			noisy = noisy || l.Points[len(l.Points)-1].Seconds > start && !l.isClick()
		} else {
			l.addFormula(theory, start, rate)
		}
	}
	r.marks = peaks(picture.NewSpectrum(theory, rate), r.seconds(frames))
	floor := measure.FromDB(floats.Max(r.spectrum.DB) - markedDB)
	r.marks = slices.DeleteFunc(r.marks, func(p measure.Partial) bool { return p.Amplitude < floor })
	if noisy {
		r.remark += "; nothing is predicted for noise"
	}
}

// fullest is the stretch after the attack where a layer is first both loud and
// bright. It ends by key-up if it can.
func (r *Report) fullest(dry []float64) slice {
	const nearly = 0.95
	fullness := func(p voice.TracePoint) float64 { return p.Amp * (1 + p.Index) }
	seconds, most, at := sliceSeconds, 0.0, 0.0
	for _, l := range r.layers {
		if hz := l.Points[0].ModulatorHz; l.modulated() && l.Wave != nil && hz > 0 {
			seconds = max(seconds, min(sliceCycles/hz, longestSliceSeconds))
		}
		for _, p := range l.Points {
			if nearly*fullness(p) > most {
				most, at = fullness(p), p.Seconds
			}
		}
	}
	s := afterAttack(dry, int(seconds*noteRate))
	later := min(int(min(at, r.holdSeconds-seconds)*noteRate)-s.start, len(dry)-s.end)
	if later > 0 {
		s.start, s.end = s.start+later, s.end+later
	}
	return s
}
