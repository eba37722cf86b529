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

// Picture draws the whole report.
func (r *Report) Picture() image.Image {
	spectrogram := picture.NewSpectrogram(r.samples, r.rate, r.spectrogramWindowSeconds())
	topHz, topDB := spectrogram.Range()
	rows := []picture.Row{{Height: lowRow, Panels: []*picture.Panel{r.waveform(), r.cycles()}}}
	if r.layers == nil {
		rows = append(rows, picture.Row{Height: lowRow, Panels: []*picture.Panel{r.measuredLevel(), r.brightness(spectrogram)}})
	} else {
		rows = append(rows, r.envelopes()...)
	}
	rows = append(rows,
		picture.Row{Height: tallRow, Panels: []*picture.Panel{spectrogram.Panel("Spectrogram", topHz, topDB)}},
		picture.Row{Height: tallRow, Panels: []*picture.Panel{r.partials()}},
	)
	return picture.Page(r.heading, rows...)
}

func (r *Report) seconds(frames int) float64 { return float64(frames) / r.rate }

func (r *Report) timeAxis() picture.Axis {
	return picture.Axis{Label: "Time (s)", Max: r.seconds(len(r.samples))}
}

// spectrogramWindowSeconds is short enough to follow a brief sound, or a siren's sweep.
func (r *Report) spectrogramWindowSeconds() float64 {
	const usual, shortest = 0.08, 0.012
	seconds := usual
	for _, l := range r.layers {
		if fm := l.ModulatorHz; fm < 2*lowestHz && (l.mode == "pm" || l.mode == "fm") {
			sweepHzPerSecond := 2 * math.Pi * fm * fm * l.peakIndex
			seconds = min(seconds, max(2/math.Sqrt(sweepHzPerSecond), shortest))
		}
	}
	return min(seconds, r.seconds(len(r.samples))/5)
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
	hz := cmp.Or(pitch(strong), unpitchedHz)
	frames := min(max(int(cycles*r.rate/hz), fewestFrames), len(r.samples))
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

// measuredLevel follows the peak of every 20 ms, or of a shorter sound's every twentieth.
func (r *Report) measuredLevel() *picture.Panel {
	const blockSeconds, fewestBlocks = 0.02, 20
	block := max(min(int(blockSeconds*r.rate), len(r.samples)/fewestBlocks), 2)
	var curve plotter.XYs
	for start := 0; start < len(r.samples); start += block / 2 {
		around := r.samples[max(start-block/2, 0):min(start+block/2, len(r.samples))]
		curve = append(curve, plotter.XY{X: r.seconds(start), Y: measure.DB(measure.Peak(around))})
	}
	p := picture.NewPanel("Amplitude envelope", r.timeAxis(), levelAxis(measure.DB(measure.Peak(r.samples)), envelopeRangeDB))
	p.Line("", curve, picture.Color(0))
	return p
}

// brightness follows the spectral centroid, wherever the sound is loud enough to have one.
func (r *Report) brightness(s *picture.Spectrogram) *picture.Panel {
	floor, top := floats.Max(s.Loudest().DB)-markedDB, 1.0
	var curve plotter.XYs
	for i, column := range s.Columns {
		if floats.Max(column.DB) < floor {
			continue
		}
		var moment, total float64
		for bin, db := range column.DB {
			power := measure.FromDB(2 * db)
			moment, total = moment+power*float64(bin)*column.BinHz, total+power
		}
		curve = append(curve, plotter.XY{X: (float64(i) + 0.5) * s.Seconds / float64(len(s.Columns)), Y: moment / total})
		top = max(top, moment/total)
	}
	p := picture.NewPanel("Brightness (spectral centroid)", r.timeAxis(), picture.Axis{Label: "Frequency (Hz)", Max: headroom * top})
	p.Line("", curve, picture.Color(0))
	return p
}

// partials draws the spectrum, its marks, and the filters' responses.
func (r *Report) partials() *picture.Panel {
	const leastHz, room = 500, 1.15
	s := r.spectrum
	topHz := min(max(room*s.TopHz(markedDB), leastHz), r.rate/2, picture.AudibleHz)
	title := fmt.Sprintf("Spectrum from %.3f to %.3f s%s", r.seconds(r.slice.start), r.seconds(r.slice.end), r.remark)
	responses, peakDB := r.responses(topHz), floats.Max(s.DB)
	topDB := peakDB
	for _, response := range responses {
		_, _, _, highest := plotter.XYRange(response.curve)
		topDB = max(topDB, highest)
	}
	levels := levelAxis(peakDB, spectrumRangeDB)
	levels.Max = levelAxis(topDB, spectrumRangeDB).Max
	p := picture.NewPanel(title, picture.Axis{Label: "Frequency (Hz)", Max: topHz}, levels)

	var curve, marks plotter.XYs
	for bin := 0; bin < len(s.DB) && float64(bin-1)*s.BinHz < topHz; bin++ {
		curve = append(curve, plotter.XY{X: float64(bin) * s.BinHz, Y: s.DB[bin]})
	}
	for _, mark := range r.marks {
		marks = append(marks, plotter.XY{X: mark.Hz, Y: measure.DB(mark.Amplitude)})
	}
	p.Line("measured", curve, picture.Color(0))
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
