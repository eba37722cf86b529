package analysis

import (
	"cmp"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/sideband-synth/sideband/internal/lab/measure"
	"github.com/sideband-synth/sideband/internal/lab/picture"
)

// mostTheorySteps bounds the time of a prediction, to a second or two. A step is one value of a mode's formula.
const mostTheorySteps = 20e6

// compare takes the spectrum of the dry sound, and marks the peaks that the
// layers' formulas give through the same window.
func (r *Report) compare(dry []float64) {
	r.chooseSlice(dry, mostTheorySteps)
	r.spectrum = picture.NewSpectrum(r.slice.of(dry), noteRate)
	r.predict(mostTheorySteps)
	start, end := r.seconds(r.slice.start), r.seconds(r.slice.end)
	sounding := slices.DeleteFunc(slices.Clone(r.layers), func(l layer) bool { return l.endSeconds() <= start || l.isClick() })
	if slices.ContainsFunc(sounding, func(l layer) bool { return l.settledSeconds(start, end) > start }) {
		r.remark += ", while the pitch moves"
	}
	if slices.ContainsFunc(sounding, func(l layer) bool { return l.noisy() }) {
		r.remark += "; nothing is predicted for noise"
	}
}

// predictable returns the layers that have partials in the slice, or the loudest of them that so many steps allow.
func (r *Report) predictable(mostSteps float64) (layers []layer, leftOut int) {
	start, end := r.seconds(r.slice.start), r.seconds(r.slice.end)
	all := slices.DeleteFunc(slices.Clone(r.layers), func(l layer) bool { return l.noisy() || l.endSeconds() <= start })
	middle := (start + end) / 2
	slices.SortStableFunc(all, func(a, b layer) int { return cmp.Compare(b.at(middle).Amp, a.at(middle).Amp) })
	oversampling, steps := 1, 0.0
	for _, l := range all {
		times, more := max(oversampling, l.oversampling()), steps+l.theorySteps(start, end)
		if float64(times)*more <= mostSteps {
			layers, oversampling, steps = append(layers, l), times, more
		}
	}
	return layers, len(all) - len(layers)
}

// predict sets the marks.
func (r *Report) predict(mostSteps float64) {
	layers, leftOut := r.predictable(mostSteps)
	if leftOut > 0 {
		r.remark += "; the prediction is cut short"
		r.tell("cut short: the marks are for %d of %d layers, since more would take too long to predict", len(layers), len(layers)+leftOut)
	}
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
