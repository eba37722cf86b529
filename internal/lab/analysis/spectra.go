package analysis

import (
	"fmt"
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/plot/plotter"

	"github.com/sideband-synth/sideband/internal/lab/measure"
	"github.com/sideband-synth/sideband/internal/lab/picture"
)

const (
	frequencyLabel = "Frequency (Hz)"
	// These are the most partials that have room to stand apart on a linear axis: four pixels
	// each in the spectrogram, and six in the spectrum, where they have rings.
	spectrogramPartials, spectrumPartials = 60, 150
)

// spectra has a row for the spectrogram and one for the spectrum. If a linear axis must
// leave out a part of the sound to keep the partials apart, a third shows both whole.
func (r *Report) spectra(s *picture.Spectrogram, log bool) []picture.Row {
	_, topDB := s.Range()
	wholeSpectrogram, wholeSpectrum := r.wholeAxes(s, log)
	closeSpectrogram, closeSpectrum := r.closeUp(wholeSpectrogram, spectrogramPartials), r.closeUp(wholeSpectrum, spectrumPartials)
	title := fmt.Sprintf("Spectrum from %.3f to %.3f s%s", r.seconds(r.slice.start), r.seconds(r.slice.end), r.remark)
	height := tallRow
	if log {
		height += lowRow // which gives each octave room for twice as many partials
	}
	rows := []picture.Row{
		{Height: height, Panels: []*picture.Panel{s.PanelOver("Spectrogram", closeSpectrogram, topDB)}},
		{Height: tallRow, Panels: []*picture.Panel{r.partials(title, closeSpectrum)}},
	}
	if closeSpectrogram == wholeSpectrogram && closeSpectrum == wholeSpectrum {
		return rows
	}
	spectrum := picture.NewPanel("Spectrum, whole band", wholeSpectrum, levelAxis(floats.Max(r.spectrum.DB), spectrumRangeDB))
	spectrum.Line("", r.spectrumCurve(wholeSpectrum), picture.Color(0))
	return append(rows, picture.Row{Height: lowRow, Panels: []*picture.Panel{s.PanelOver("Spectrogram, whole band", wholeSpectrogram, topDB), spectrum}})
}

// wholeAxes reach the highest frequency that each plot has much of.
func (r *Report) wholeAxes(s *picture.Spectrogram, log bool) (spectrogram, spectrum picture.Axis) {
	const spectrogramRoom, spectrumRoom = 1.25, 1.15
	return r.frequencyAxis(spectrogramRoom*s.TopHz(), log), r.frequencyAxis(spectrumRoom*r.spectrum.TopHz(markedDB), log)
}

// frequencyAxis reaches a frequency, and has room for a few partials in any case.
func (r *Report) frequencyAxis(topHz float64, log bool) picture.Axis {
	const usualLeastHz, fewestPartials, leastRatio = 500, 16, 10
	leastHz := float64(usualLeastHz)
	if r.spacingHz > 0 {
		leastHz = min(leastHz, fewestPartials*r.spacingHz)
	}
	axis := picture.Axis{Label: frequencyLabel, Max: min(max(topHz, leastHz), r.rate/2, picture.AudibleHz), Log: log}
	if log {
		axis.Min = min(lowestPeakHz(r.sliceSeconds()), axis.Max/leastRatio)
	}
	return axis
}

// closeUp narrows a linear axis that would hold more than so many partials. It starts
// at 0 unless that would leave out the strongest.
func (r *Report) closeUp(axis picture.Axis, mostPartials float64) picture.Axis {
	const shown, margin = 2.0 / 3, 0.8
	if axis.Log || r.spacingHz == 0 || axis.Max <= mostPartials*r.spacingHz {
		return axis
	}
	width := shown * mostPartials * r.spacingHz
	if strongestHz := float64(floats.MaxIdx(r.spectrum.DB)) * r.spectrum.BinHz; strongestHz > margin*width {
		axis.Min = min(strongestHz-width/2, axis.Max-width)
	}
	axis.Max = axis.Min + width
	return axis
}

// spectrogramWindowSeconds is long enough to part a low note's partials, and otherwise
// short enough to follow a brief sound, or a siren's sweep.
func (r *Report) spectrogramWindowSeconds() float64 {
	const usual, shortest = 0.08, 0.012
	whole := r.seconds(len(r.samples))
	seconds := max(min(usual, whole/5), min(r.cyclesSeconds(partingCycles), whole/2))
	for _, l := range r.layers {
		if fm := l.ModulatorHz; l.sweeps() && l.isSlow(r.keyHz) {
			sweepHzPerSecond := 2 * math.Pi * fm * fm * l.peakIndex
			seconds = min(seconds, max(2/math.Sqrt(sweepHzPerSecond), shortest))
		}
	}
	return seconds
}

// partials draws the spectrum, its marks, and the filters' responses.
func (r *Report) partials(title string, hz picture.Axis) *picture.Panel {
	responses, peakDB := r.responses(hz), floats.Max(r.spectrum.DB)
	topDB := peakDB
	for _, response := range responses {
		_, _, _, highest := plotter.XYRange(response.curve)
		topDB = max(topDB, highest)
	}
	levels := levelAxis(peakDB, spectrumRangeDB)
	levels.Max = levelAxis(topDB, spectrumRangeDB).Max
	p := picture.NewPanel(title, hz, levels)

	var marks plotter.XYs
	for _, mark := range r.marks {
		marks = append(marks, plotter.XY{X: mark.Hz, Y: measure.DB(mark.Amplitude)})
	}
	p.Line("measured", r.spectrumCurve(hz), picture.Color(0))
	if r.layers != nil {
		p.Marks("predicted", marks, picture.Color(1))
		for i, response := range responses {
			p.DashedLine(response.name, response.curve, picture.Color(2+i))
		}
		return p
	}
	p.Marks("peaks found", marks, picture.Color(1))
	if r.pitchHz > 0 {
		p.Rule("pitch "+hertz(r.pitchHz), r.pitchHz)
	}
	return p
}

func (r *Report) spectrumCurve(hz picture.Axis) (curve plotter.XYs) {
	s := r.spectrum
	for bin := int(hz.Min / s.BinHz); bin < len(s.DB) && float64(bin-1)*s.BinHz < hz.Max; bin++ {
		curve = append(curve, plotter.XY{X: float64(bin) * s.BinHz, Y: s.DB[bin]})
	}
	return curve
}
