package daw

import (
	"fmt"
	"slices"
	"strings"

	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/internal/base/effect"
	"github.com/sideband-synth/sideband/internal/base/midi"
)

//go:generate go run ./internal/header ../../../cmd/sideband-plugin/parameters.h

// A Parameter is something that a DAW can automate.
type Parameter struct {
	// Target is as engine.Config.Automated takes it.
	Target string
	// Symbol names it in LV2, and in saved projects.
	Symbol            string
	Name, Unit        string
	Min, Max, Default float64
	IsLogarithmic     bool
	Choices           []string
}

// FirstMacro is the position of the first macro among the Parameters.
const FirstMacro = 1

// Parameters are known to projects by their positions and their symbols, and lanes are stored as shares
// of their ranges. So none of those may ever change, and a new parameter goes at the end.
var Parameters = slices.Concat(
	[]Parameter{key(string(engine.Gain), "Gain", "dB", -60, 12, 0)},
	macros(),
	drawbars(),
	[]Parameter{
		{Target: effect.RotarySpeed.Key(), Symbol: "rotor", Name: "Rotor speed", Max: 2, Choices: effect.SpeedNames[:]},
		key("pan", "Pan", "", -1, 1, 0),
		key("modulator.ratio", "Modulator ratio", "", 0, 16, 1),
		key("modulator.detune", "Modulator detune", "cents", -100, 100, 0),
		key("index.min", "Least index", "", 0, 20, 0),
		key("index.max", "Index", "", 0, 20, 0),
		key("index.attack", "Index attack", "s", 0, 5, 0),
		key("index.decay", "Index decay", "s", 0.01, 20, 1).logarithmic(),
		key("amp.attack", "Attack", "s", 0, 5, 0.002),
		key("amp.decay", "Decay", "s", 0.01, 20, 1).logarithmic(),
		key("amp.sustain", "Sustain", "", 0, 1, 1),
		key("amp.release", "Release", "s", 0.002, 10, 0.05).logarithmic(),
		key("filter.cutoff", "Filter cutoff", "Hz", 20, 20000, 2000).logarithmic(),
		key("filter.q", "Filter resonance", "", 0.5, 20, 0.707).logarithmic(),
		key("filter.depth", "Filter envelope", "octaves", -10, 10, 0),
		key("unison.detune", "Unison detune", "cents", 0, 100, 12),
		key("lfo.rate", "LFO rate", "Hz", 0, 20, 5),
		key("lfo.pitch", "Vibrato", "cents", 0, 200, 0),
		key("lfo.amp", "Tremolo", "", 0, 1, 0),
		key("drive.amount", "Drive", "", 0, 1, 0.3),
		key("eq.low", "EQ low", "dB", -18, 18, 0),
		key("eq.mid", "EQ mid", "dB", -18, 18, 0),
		key("eq.high", "EQ high", "dB", -18, 18, 0),
		key("phaser.mix", "Phaser mix", "", 0, 1, 0.5),
		key("chorus.mix", "Chorus mix", "", 0, 1, 0.5),
		key("echo.feedback", "Echo feedback", "", 0, 0.95, 0.35),
		key("echo.mix", "Echo mix", "", 0, 1, 0.3),
		key("reverb.decay", "Reverb decay", "s", 0.1, 30, 2).logarithmic(),
		key("reverb.mix", "Reverb mix", "", 0, 1, 0.2),
	},
)

func key(target, name, unit string, low, high, byDefault float64) Parameter {
	return Parameter{Target: target, Symbol: strings.ReplaceAll(target, ".", "_"), Name: name, Unit: unit, Min: low, Max: high, Default: byDefault}
}

func (p Parameter) logarithmic() Parameter {
	p.IsLogarithmic = true
	return p
}

func macros() (all []Parameter) {
	for number := 1; number <= midi.Macros; number++ {
		all = append(all, key(fmt.Sprint("macro", number), fmt.Sprint("Macro ", number), "", 0, 1, 0))
	}
	return all
}

// drawbars start as the factory's organ has them. Their names are in ASCII, which is all that DPF passes to VST3.
func drawbars() (all []Parameter) {
	registration := [...]float64{8, 8, 8, 0, 0, 0, 0, 0, 0}
	for i, feet := range [...]string{"16", "5 1/3", "8", "4", "2 2/3", "2", "1 3/5", "1 1/3", "1"} {
		bar := key(fmt.Sprint("organ.bar", i+1), "Drawbar "+feet+"'", "", 0, 8, registration[i])
		bar.Symbol = fmt.Sprint("drawbar", i+1)
		all = append(all, bar)
	}
	return all
}

// Targets is engine.Config.Automated for the Parameters.
func Targets() []string {
	targets := make([]string, len(Parameters))
	for i, p := range Parameters {
		targets[i] = p.Target
	}
	return targets
}
