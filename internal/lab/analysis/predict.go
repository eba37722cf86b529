package analysis

import (
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/sideband-synth/sideband/internal/lab/measure"
	"github.com/sideband-synth/sideband/internal/lab/picture"
)

// compare takes the spectrum of the dry sound, and marks the peaks that the
// layers' formulas give through the same window.
func (r *Report) compare(dry []float64) {
	r.slice = r.fullest(dry)
	r.spectrum = picture.NewSpectrum(r.slice.of(dry), noteRate)
	r.predict()
	start, end := r.seconds(r.slice.start), r.seconds(r.slice.end)
	sounding := slices.DeleteFunc(slices.Clone(r.layers), func(l layer) bool { return l.endSeconds() <= start || l.isClick() })
	if slices.ContainsFunc(sounding, func(l layer) bool { return l.settledSeconds(start, end) > start }) {
		r.remark += ", while the pitch moves"
	}
	if slices.ContainsFunc(sounding, func(l layer) bool { return l.noisy() }) {
		r.remark += "; nothing is predicted for noise"
	}
}

// predict sets the marks from the layers that have partials.
func (r *Report) predict() {
	layers := slices.DeleteFunc(slices.Clone(r.layers), func(l layer) bool { return l.noisy() })
	oversampling := 1
	for _, l := range layers {
		oversampling = max(oversampling, l.oversampling())
	}
	frames := r.slice.end - r.slice.start
	theory, rate := make([]float64, frames*oversampling), float64(noteRate*oversampling)
	for _, l := range layers {
		l.addTheory(theory, r.seconds(r.slice.start), rate)
	}
	r.marks = peaks(picture.NewSpectrum(theory, rate), r.seconds(frames))
	floor := measure.FromDB(floats.Max(r.spectrum.DB) - markedDB)
	r.marks = slices.DeleteFunc(r.marks, func(p measure.Partial) bool { return p.Amplitude < floor })
}
