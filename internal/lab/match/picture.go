package match

import (
	"fmt"
	"image"

	"gonum.org/v1/plot/plotter"

	"github.com/sideband-synth/sideband/internal/lab/picture"
)

// Picture draws the recording's spectrogram beside the patch's, over the patch's envelopes.
func (r *Result) Picture(title string) image.Image {
	const windowSeconds = float64(windowFrames) / rate
	recorded, played := picture.NewSpectrogram(r.recorded, rate, windowSeconds), picture.NewSpectrogram(r.played, rate, windowSeconds)
	topHz, topDB := recorded.Range()
	topHz = min(topHz, bandHz)
	amp := func(l layer) envelope { return l.amp.scaled(1 / l.makeup()) }
	brightness := func(l layer) envelope { return l.brightness }
	brightnessTitle, brightnessUnit := "Index envelope", "Index"
	if r.model.layers[0].isWave() {
		brightnessTitle, brightnessUnit = "Filter envelope of layer a, index of any other", "Octaves, or index"
	}
	return picture.Page(fmt.Sprintf("%s: spectral error %.2f", title, r.Error),
		picture.Row{Height: 400, Panels: []*picture.Panel{recorded.Panel("Recording", topHz, topDB), played.Panel("Patch", topHz, topDB)}},
		picture.Row{Height: 240, Panels: []*picture.Panel{
			r.envelopes("Amplitude envelope", "Level (recording's peak 1)", recorded.Seconds, amp),
			r.envelopes(brightnessTitle, brightnessUnit, recorded.Seconds, brightness),
		}})
}

func (r *Result) envelopes(title, unit string, seconds float64, of func(layer) envelope) *picture.Panel {
	const steps = 500
	top := 0.01
	for _, l := range r.model.layers {
		top = max(top, 1.08*of(l).peak())
	}
	panel := picture.NewPanel(title, picture.Axis{Label: "Time (s)", Max: seconds}, picture.Axis{Label: unit, Max: top})
	for i, l := range r.model.layers {
		var curve, points plotter.XYs
		for step := range steps + 1 {
			at := r.HoldSeconds * float64(step) / steps
			curve = append(curve, plotter.XY{X: at, Y: of(l).at(at)})
		}
		for _, p := range of(l).points {
			points = append(points, plotter.XY{X: p.seconds, Y: p.level})
		}
		panel.Line(fmt.Sprintf("layer %c", 'a'+i), curve, picture.Color(i))
		panel.Marks("", points, picture.Color(i))
	}
	if r.model.life.released {
		panel.Rule("key up", r.HoldSeconds)
	}
	return panel
}
