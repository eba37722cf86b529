// Sweep draws a rising FM note twice: sampled straight from its formula, and as
// the engine plays it. scripts/pictures.sh runs it.
package main

import (
	"fmt"
	"log"
	"math"
	"os"

	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/internal/base/midi"
	"github.com/sideband-synth/sideband/internal/lab/measure"
	"github.com/sideband-synth/sideband/internal/lab/picture"
	"github.com/sideband-synth/sideband/patch"
)

const (
	rate, seconds   = 48000, 6
	lowKey, highKey = 72, 108
	ratio, index    = 1.4, 10
	level           = 0.25
)

func main() {
	if len(os.Args) != 2 {
		log.Fatal("usage: sweep OUT.png")
	}
	played, err := fromEngine()
	if err != nil {
		log.Fatal(err)
	}
	panel := func(title string, samples []float64) *picture.Panel {
		return picture.NewSpectrogram(samples, rate, 0.03).Panel(title, picture.AudibleHz, -15)
	}
	page := picture.Page("1:1.4 at index 10, gliding from key 72 to key 108", picture.Row{
		Height: 420, Panels: []*picture.Panel{panel("Without oversampling", fromFormula()), panel("Sideband", played)},
	})
	if err := picture.WritePNG(os.Args[1], page); err != nil {
		log.Fatal(err)
	}
}

func fromFormula() []float64 {
	samples := make([]float64, rate*seconds)
	var phase float64
	for n := range samples {
		samples[n] = level * math.Sin(phase+index*math.Sin(ratio*phase))
		key := lowKey + (highKey-lowKey)*float64(n)/float64(len(samples))
		phase += 2 * math.Pi * 440 * math.Exp2((key-69)/12) / rate
	}
	return samples
}

func fromEngine() ([]float64, error) {
	p, err := patch.Parse("sweep.toml", fmt.Appendf(nil, "glide = %v\nmodulator.ratio = %v\nindex.max = %v", seconds, ratio, index))
	if err != nil {
		return nil, err
	}
	synth, err := engine.New(engine.Config{Rate: rate, Patch: p})
	if err != nil {
		return nil, err
	}
	left, right := make([]float32, rate*seconds), make([]float32, rate*seconds)
	synth.Render(left, right, []engine.Event{
		engine.ControlChange(1, midi.CCVolume, 127), engine.ControlChange(1, midi.CCGlideFrom, lowKey), engine.NoteOn(1, highKey, 127),
	})
	return measure.Float64(left), nil
}
