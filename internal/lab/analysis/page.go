package analysis

import (
	"cmp"
	"fmt"
	"image"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/plot/plotter"

	"github.com/sideband-synth/sideband/internal/lab/measure"
	"github.com/sideband-synth/sideband/internal/lab/picture"
)

const (
	// Rows' heights, in pixels.
	lowRow, tallRow = 210, 320
	// headroom leaves space over the highest value on an axis.
	headroom = 1.12
	// envelopeRangeDB and spectrumRangeDB are the heights of the level axes.
	envelopeRangeDB, spectrumRangeDB = 70, 100
)

// Picture draws the whole report. With log, its axes of frequency are logarithmic.
func (r *Report) Picture(log bool) image.Image {
	spectrogram := picture.NewSpectrogram(r.samples, r.rate, r.spectrogramWindowSeconds())
	rows := []picture.Row{{Height: lowRow, Panels: []*picture.Panel{r.waveform(), r.cycles()}}}
	if r.layers == nil {
		rows = append(rows, picture.Row{Height: lowRow, Panels: []*picture.Panel{r.measuredLevel(), r.brightness(spectrogram, log)}})
	} else {
		rows = append(rows, r.envelopes()...)
	}
	return picture.Page(r.heading, append(rows, r.spectra(spectrogram, log)...)...)
}

func (r *Report) seconds(frames int) float64 { return float64(frames) / r.rate }

func (r *Report) sliceSeconds() float64 { return r.seconds(r.slice.end - r.slice.start) }

func (r *Report) timeAxis() picture.Axis {
	return picture.Axis{Label: "Time (s)", Max: r.seconds(len(r.samples))}
}

func sampleAxis(samples []float64) picture.Axis {
	const least = 1e-6
	peak := headroom * max(measure.Peak(samples), least)
	return picture.Axis{Label: "Sample (full scale 1)", Min: -peak, Max: peak}
}

func (r *Report) waveform() *picture.Panel {
	p := picture.NewPanel("Waveform", r.timeAxis(), sampleAxis(r.samples))
	p.Waveform(r.samples, picture.Color(0))
	return p
}

// cycles shows four cycles of the strong partials' pitch, or 20 ms where they have none.
func (r *Report) cycles() *picture.Panel {
	const cycles, unpitchedHz, strongDB = 4, 200, -30
	floor := measure.FromDB(floats.Max(r.spectrum.DB) + strongDB)
	strong := slices.DeleteFunc(slices.Clone(r.marks), func(p measure.Partial) bool { return p.Amplitude < floor })
	hz := cmp.Or(pitch(strong, r.sliceSeconds()), unpitchedHz)
	frames := min(max(int(cycles*r.rate/hz), fewestFrames), len(r.samples), mostSliceFrames)
	start := min(r.slice.start+(r.slice.end-r.slice.start)/4, len(r.samples)-frames)
	samples := r.samples[start : start+frames]
	points := make(plotter.XYs, frames)
	for i, sample := range samples {
		points[i] = plotter.XY{X: 1000 * r.seconds(i), Y: sample}
	}
	p := picture.NewPanel(fmt.Sprintf("A few cycles, from %.3f s", r.seconds(start)),
		picture.Axis{Label: "Time (ms)", Max: points[frames-1].X}, sampleAxis(samples))
	p.Line("", points, picture.Color(0))
	return p
}

func levelAxis(peakDB, rangeDB float64) picture.Axis {
	top := 10 * math.Ceil(peakDB/10+0.3)
	return picture.Axis{Label: "Level (dBFS)", Min: top - rangeDB, Max: top}
}

// ratioAxis is logarithmic, with room on either side of an extent.
func ratioAxis(label string, e extent) picture.Axis {
	const room = 1.5
	return picture.Axis{Label: label, Min: e.low / room, Max: e.high * room, Log: true}
}

// levels follows the peak of every 20 ms, or of a low note's every cycle, or of a shorter sound's every twentieth.
func (r *Report) levels() (curve plotter.XYs) {
	const blockSeconds, blockCycles, fewestBlocks, mostBlocks = 0.02, 1.1, 20, 100000
	block := int(max(min(blockSeconds, r.seconds(len(r.samples))/fewestBlocks), r.cyclesSeconds(blockCycles)) * r.rate)
	block = max(block, len(r.samples)/mostBlocks, 2)
	for start := 0; start < len(r.samples); start += block / 2 {
		around := r.samples[max(start-block/2, 0):min(start+block/2, len(r.samples))]
		curve = append(curve, plotter.XY{X: r.seconds(start), Y: measure.DB(measure.Peak(around))})
	}
	return curve
}

func (r *Report) measuredLevel() *picture.Panel {
	p := picture.NewPanel("Amplitude envelope", r.timeAxis(), levelAxis(measure.DB(measure.Peak(r.samples)), envelopeRangeDB))
	p.Line("", r.levels(), picture.Color(0))
	return p
}

// brightness follows the spectral centroid, wherever the sound is loud enough to have one.
func (r *Report) brightness(s *picture.Spectrogram, log bool) *picture.Panel {
	floor, bottom, top := floats.Max(s.Loudest().DB)-markedDB, math.Inf(1), 1.0
	var curve plotter.XYs
	for i, hz := range s.CentroidsHz {
		if floats.Max(s.Columns[i].DB) >= floor && hz > 0 {
			curve = append(curve, plotter.XY{X: (float64(i) + 0.5) * s.Seconds / float64(len(s.Columns)), Y: hz})
			bottom, top = min(bottom, hz), max(top, hz)
		}
	}
	axis := picture.Axis{Label: frequencyLabel, Max: headroom * top}
	if log {
		axis = ratioAxis(frequencyLabel, extent{min(bottom, top), top})
	}
	p := picture.NewPanel("Brightness (spectral centroid)", r.timeAxis(), axis)
	p.Line("", curve, picture.Color(0))
	return p
}
