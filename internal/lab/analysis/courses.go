package analysis

import (
	"math"
	"slices"

	"gonum.org/v1/plot/plotter"

	"github.com/sideband-synth/sideband/internal/lab/measure"
	"github.com/sideband-synth/sideband/internal/lab/picture"
	"github.com/sideband-synth/sideband/voice"
)

// envelopes has a row for the amplitude and the index, and another if a cutoff or a pitch moves.
func (r *Report) envelopes() []picture.Row {
	// The legend has a line for each label, and one for key-up.
	const titleAndAxis, legendLine = 72, 17
	height := max(lowRow, titleAndAxis+legendLine*(len(r.labels())+1))
	rows := []picture.Row{{Height: height, Panels: []*picture.Panel{r.amplitudes(), r.indexes()}}}
	var panels []*picture.Panel
	if slices.ContainsFunc(r.layers, func(l layer) bool { return l.extent(cutoffHz).moves() }) {
		panels = append(panels, r.cutoffs())
	}
	if slices.ContainsFunc(r.layers, func(l layer) bool { return l.bends() && l.extent(pitchShift).moves() }) {
		panels = append(panels, r.pitches())
	}
	if panels != nil {
		rows = append(rows, picture.Row{Height: lowRow, Panels: panels})
	}
	return rows
}

func (r *Report) amplitudes() *picture.Panel {
	// Unison's copies add in power.
	gainDB := func(l *layer) float64 { return measure.PowerDB(float64(max(len(l.Copies), 1))) }
	peakDB := math.Inf(-1)
	for _, l := range r.layers {
		peakDB = max(peakDB, measure.DB(l.extent(amplitude).high)+gainDB(&l))
	}
	p := picture.NewPanel("Amplitude envelope", r.timeAxis(), levelAxis(peakDB, envelopeRangeDB))
	for _, l := range r.layers {
		p.Line("", r.curve(&l, func(p voice.TracePoint) float64 { return measure.DB(p.Amp) + gainDB(&l) }), picture.Color(r.series(&l)))
	}
	p.Rule("", r.holdSeconds)
	return p
}

// indexes also holds the legend for all the envelopes.
func (r *Report) indexes() *picture.Panel {
	top := headroom * max(extentOf(r.layers, index).high, 1)
	p := picture.NewPanel("Index envelope", r.timeAxis(), picture.Axis{Label: "Index", Min: -top / 50, Max: top})
	named := 0
	for _, l := range r.layers {
		name := ""
		if r.series(&l) == named {
			name = l.label
			named++
		}
		p.Line(name, r.curve(&l, index), picture.Color(r.series(&l)))
	}
	p.Rule("key up", r.holdSeconds)
	return p
}

func (r *Report) cutoffs() *picture.Panel {
	layers := slices.DeleteFunc(slices.Clone(r.layers), func(l layer) bool { return l.filter == nil })
	return r.courses("Filter cutoff", ratioAxis("Cutoff (Hz)", extentOf(layers, cutoffHz)), layers, cutoffHz)
}

func (r *Report) pitches() *picture.Panel {
	layers := slices.DeleteFunc(slices.Clone(r.layers), func(l layer) bool { return !l.bends() })
	e := extentOf(layers, pitchShift)
	low, high := min(e.low, 0), max(e.high, 0)
	room := (headroom - 1) * (high - low)
	return r.courses("Pitch envelope", picture.Axis{Label: "Shift (semitones)", Min: low - room, Max: high + room}, layers, pitchShift)
}

func (r *Report) courses(title string, axis picture.Axis, layers []layer, of quantity) *picture.Panel {
	p := picture.NewPanel(title, r.timeAxis(), axis)
	for _, l := range layers {
		p.Line("", r.curve(&l, of), picture.Color(r.series(&l)))
	}
	p.Rule("", r.holdSeconds)
	return p
}

func extentOf(layers []layer, of quantity) extent {
	all := layers[0].extent(of)
	for _, l := range layers[1:] {
		e := l.extent(of)
		all = extent{min(all.low, e.low), max(all.high, e.high)}
	}
	return all
}

// labels lists the layers' labels, each once.
func (r *Report) labels() (labels []string) {
	for _, l := range r.layers {
		if !slices.Contains(labels, l.label) {
			labels = append(labels, l.label)
		}
	}
	return labels
}

// series numbers a layer's colour. Layers with one label, as an organ's leaks have, share it.
func (r *Report) series(l *layer) int { return slices.Index(r.labels(), l.label) }

// curve follows a quantity through a layer.
func (r *Report) curve(l *layer, of quantity) (curve plotter.XYs) {
	const steps = 1000 // because a line between control points is a curve in decibels
	stepSeconds := max(r.timeAxis().Max/steps, 1/r.rate)
	for i, point := range l.Points {
		for at := point.Seconds; i+1 < len(l.Points) && at < l.Points[i+1].Seconds; at += stepSeconds {
			curve = append(curve, plotter.XY{X: at, Y: of(between(&point, &l.Points[i+1], at))})
		}
	}
	return append(curve, plotter.XY{X: l.endSeconds(), Y: of(l.Points[len(l.Points)-1])})
}

// A response is a filter's gain across the spectrum.
type response struct {
	name  string
	curve plotter.XYs
}

// responses returns the filters' gains along an axis, in the middle of the slice. Each is
// drawn with 0 dB at its layer's amplitude. Layers whose filters are alike share the first one's.
func (r *Report) responses(axis picture.Axis) (responses []response) {
	const most, steps = 3, 2000
	type tuning struct {
		filter
		cutoffHz, q float64
	}
	var drawn []tuning
	for _, l := range r.layers {
		p := l.at(r.seconds(r.slice.start+r.slice.end) / 2)
		if l.filter == nil || p.Amp == 0 || len(drawn) == most {
			continue
		}
		t := tuning{*l.filter, math.Round(p.CutoffHz), p.Q}
		if i := slices.Index(drawn, t); i >= 0 {
			responses[i].name = "filter"
			continue
		}
		curve := make(plotter.XYs, steps)
		for i := range curve {
			hz := axis.At(float64(i+1) / steps)
			curve[i] = plotter.XY{X: hz, Y: measure.DB(p.Amp * l.filter.gain(hz, p))}
		}
		drawn, responses = append(drawn, t), append(responses, response{"filter " + l.label, curve})
	}
	return responses
}
