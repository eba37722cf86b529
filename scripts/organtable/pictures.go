package main

import (
	"math"
	"os"
	"path/filepath"

	"gonum.org/v1/plot/plotter"

	"github.com/sideband-synth/sideband/internal/lab/measure"
	"github.com/sideband-synth/sideband/internal/lab/picture"
)

const panelHeight = 340

// A contender is one side of each picture.
type contender struct {
	name    string
	organ   organ
	figures figures
}

var cMajor = [][]int{{c3, c4, c4 + 4, c4 + 7, c4 + 12}}

var scenes = []struct {
	file, heading string
	topHz         float64
	take          take
}{
	{"dry", "888000000 at C4, no cabinet", 8000, plainNote},
	{"slow", "A chord of 888888888, slow", 8000, take{drawbars: "888888888", cabinet: slow, chords: cMajor, seconds: 3}},
	{"fast", "A chord of 888888888, fast", 8000, take{drawbars: "888888888", cabinet: fast, chords: cMajor, seconds: 1.5}},
	{"driven", "A driven fifth on C3 of 888800000, slow", 12000, drivenFifth},
}

// writePictures draws each scene, and the cabinets, into a folder.
func writePictures(folder string, contenders []contender) error {
	if err := os.MkdirAll(folder, 0o750); err != nil {
		return err
	}
	for _, scene := range scenes {
		spectra, spectrograms := picture.Row{Height: panelHeight}, picture.Row{Height: panelHeight}
		for _, c := range contenders {
			sound, err := c.organ.play(scene.take)
			if err != nil {
				return err
			}
			const windowSeconds, topDB = 0.04, 0
			sound = normalised(sound)
			spectra.Panels = append(spectra.Panels, spectrumPanel(c.name, scene.take.held(sound, 0), scene.topHz))
			spectrograms.Panels = append(spectrograms.Panels, picture.NewSpectrogram(sound, rate, windowSeconds).Panel(c.name, scene.topHz, topDB))
		}
		if err := picture.WritePNG(filepath.Join(folder, scene.file+".png"), picture.Page(scene.heading, spectra, spectrograms)); err != nil {
			return err
		}
	}
	return picture.WritePNG(filepath.Join(folder, "cabinet.png"), picture.Page("The cabinet, fast", cabinetRows(contenders)...))
}

// normalised gives a sound the power of a full-scale sine, so that both organs are drawn alike.
func normalised(sound []float64) []float64 {
	gain, out := 1/(math.Sqrt2*measure.RMS(sound)), make([]float64, len(sound))
	for i, x := range sound {
		out[i] = gain * x
	}
	return out
}

func spectrumPanel(title string, sound []float64, topHz float64) *picture.Panel {
	s := picture.NewSpectrum(sound, rate)
	points := make(plotter.XYs, int(topHz/s.BinHz))
	for i := range points {
		points[i] = plotter.XY{X: float64(i) * s.BinHz, Y: s.DB[i]}
	}
	panel := picture.NewPanel(title, picture.Axis{Label: "Hz", Max: topHz}, picture.Axis{Label: "dB", Min: -100})
	panel.Line("", points, picture.Color(0))
	return panel
}

func cabinetRows(contenders []contender) []picture.Row {
	const seconds = 0.5
	levelPanel := func(title string) *picture.Panel {
		return picture.NewPanel(title, picture.Axis{Label: "Seconds", Max: seconds}, picture.Axis{Label: "dB", Min: -36})
	}
	response := picture.NewPanel("Response", picture.Axis{Label: "Octaves above 65 Hz", Max: 6.5}, picture.Axis{Label: "dB", Min: -18, Max: 12})
	horn, drum := levelPanel("Horn at 1568 Hz"), levelPanel("Drum at 130 Hz")
	for i, c := range contenders {
		var gains plotter.XYs
		for _, gain := range c.figures.response {
			gains = append(gains, plotter.XY{X: math.Log2(gain.Hz / keyHz(c2)), Y: measure.DB(gain.Amplitude)})
		}
		response.Line(c.name, gains, picture.Color(i))
		horn.Line("", levelCurve(c.figures.horn.level[rate:][:frames(seconds)]), picture.Color(i))
		drum.Line("", levelCurve(c.figures.drum.level[rate:][:frames(seconds)]), picture.Color(i))
	}
	return []picture.Row{{Height: panelHeight, Panels: []*picture.Panel{response}}, {Height: panelHeight, Panels: []*picture.Panel{horn, drum}}}
}

// levelCurve is a track in dB below its peak.
func levelCurve(level []float64) plotter.XYs {
	peak, points := measure.Peak(level), make(plotter.XYs, len(level))
	for i, x := range level {
		points[i] = plotter.XY{X: float64(i) / rate, Y: measure.DB(x / peak)}
	}
	return points
}
