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
	"github.com/sideband-synth/sideband/voice"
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
	var envelopes []*picture.Panel
	if r.layers == nil {
		envelopes = []*picture.Panel{r.measuredLevel(), r.brightness(spectrogram)}
	} else {
		envelopes = []*picture.Panel{r.amplitudes(), r.indexes()}
	}
	return picture.Page(r.heading,
		picture.Row{Height: lowRow, Panels: []*picture.Panel{r.waveform(), r.cycles()}},
		picture.Row{Height: lowRow, Panels: envelopes},
		picture.Row{Height: tallRow, Panels: []*picture.Panel{spectrogram.Panel("Spectrogram", topHz, topDB)}},
		picture.Row{Height: tallRow, Panels: []*picture.Panel{r.partials()}},
	)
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
		if fm := l.Points[0].ModulatorHz; fm < 2*lowestHz && (l.mode == "pm" || l.mode == "fm") {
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

func (r *Report) amplitudes() *picture.Panel {
	curves, peak := r.curves(func(p voice.TracePoint) float64 { return measure.DB(p.Amp) })
	p := picture.NewPanel("Amplitude envelope", r.timeAxis(), levelAxis(peak, envelopeRangeDB))
	for i, curve := range curves {
		p.Line("", curve, picture.Color(i))
	}
	p.Rule("", r.holdSeconds)
	return p
}

// indexes also holds the legend for both envelopes.
func (r *Report) indexes() *picture.Panel {
	const mostNames = 7
	curves, peak := r.curves(func(p voice.TracePoint) float64 { return p.Index })
	top := headroom * max(peak, 1)
	p := picture.NewPanel("Index envelope", r.timeAxis(), picture.Axis{Label: "Index", Min: -top / 50, Max: top})
	for i, curve := range curves {
		name := r.layers[i].label
		if i >= mostNames {
			name = ""
		}
		p.Line(name, curve, picture.Color(i))
	}
	p.Rule("key up", r.holdSeconds)
	return p
}

// curves follows one value through each layer, and finds the highest.
func (r *Report) curves(value func(voice.TracePoint) float64) (curves []plotter.XYs, peak float64) {
	const steps = 1000 // because a line between control points is a curve in decibels
	stepSeconds := max(r.timeAxis().Max/steps, 1/r.rate)
	peak = math.Inf(-1)
	for _, l := range r.layers {
		var curve plotter.XYs
		for i, point := range l.Points {
			for at := point.Seconds; i+1 < len(l.Points) && at < l.Points[i+1].Seconds; at += stepSeconds {
				curve = append(curve, plotter.XY{X: at, Y: value(between(&point, &l.Points[i+1], at))})
			}
			peak = max(peak, value(point))
		}
		last := l.Points[len(l.Points)-1]
		curve = append(curve, plotter.XY{X: last.Seconds, Y: value(last)})
		curves = append(curves, curve)
	}
	return curves, peak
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

// partials draws the spectrum and its marks.
func (r *Report) partials() *picture.Panel {
	const leastHz, room = 500, 1.15
	s := r.spectrum
	topHz := min(max(room*s.TopHz(markedDB), leastHz), r.rate/2, picture.AudibleHz)
	title := fmt.Sprintf("Spectrum from %.3f to %.3f s%s", r.seconds(r.slice.start), r.seconds(r.slice.end), r.remark)
	p := picture.NewPanel(title, picture.Axis{Label: "Frequency (Hz)", Max: topHz}, levelAxis(floats.Max(s.DB), spectrumRangeDB))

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
		return p
	}
	p.Marks("peaks found", marks, picture.Color(1))
	if r.pitchHz > 0 {
		p.Rule("pitch "+hertz(r.pitchHz), r.pitchHz)
	}
	return p
}
