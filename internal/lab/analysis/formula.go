package analysis

import (
	"math"

	"github.com/sideband-synth/sideband/voice"
)

// formula is the patch reference's formula for the layer's mode, at an amplitude of 1.
func (l *layer) formula(p *voice.TracePoint) float64 {
	carrier := 2 * math.Pi * p.CarrierTurns
	switch {
	case l.mode == "formant":
		return l.formant(p)
	case l.mode == "stretch":
		return l.stretch(p)
	case !l.modulated():
		return math.Sin(carrier)
	case l.mode == "am":
		return (1 + p.Index*l.Wave(p.ModulatorTurns)) * math.Sin(carrier)
	case l.mode == "ring":
		return l.Wave(p.ModulatorTurns) * math.Sin(carrier)
	}
	return math.Sin(carrier + p.Index*l.Wave(p.ModulatorTurns))
}

func (l *layer) formant(p *voice.TracePoint) float64 {
	x := p.Index * math.Sin(math.Pi*p.ModulatorTurns)
	pulse := math.Exp(-x * x)
	if l.shape == "cauchy" {
		pulse = 1 / (1 + x*x)
	}
	if !l.lock {
		return pulse * math.Cos(2*math.Pi*p.CarrierTurns)
	}
	harmonic := func(n float64) float64 { return math.Cos(2 * math.Pi * (n*p.ModulatorTurns + l.carrierTurns)) }
	below, share := math.Modf(max(carrierHarmonic(p), 1))
	return pulse * ((1-share)*harmonic(below) + share*harmonic(below+1))
}

func (l *layer) stretch(p *voice.TracePoint) float64 {
	phi := 2 * math.Pi * (p.ModulatorTurns - math.Floor(p.ModulatorTurns) - 0.5)
	windowPhase := phi * max(p.Index, 1)
	if math.Abs(windowPhase) >= math.Pi {
		return 0
	}
	var table, size float64
	// cos (n+1)x = 2·cos x·cos nx - cos (n-1)x
	first := math.Cos(carrierHarmonic(p) * phi)
	before, harmonic := 1.0, first
	for _, level := range l.harmonics {
		table += level * harmonic
		size += math.Abs(level)
		before, harmonic = harmonic, 2*first*harmonic-before
	}
	return table / size * (1 + math.Cos(windowPhase)) / 2
}

// carrierHarmonic is fc/fm, kept finite for a modulator that stands still.
func carrierHarmonic(p *voice.TracePoint) float64 {
	const slowestHz = 1e-3
	return p.CarrierHz / max(p.ModulatorHz, slowestHz)
}
