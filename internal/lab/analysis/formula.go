package analysis

import (
	"math"
	"strings"

	"github.com/sideband-synth/sideband/patch"
	"github.com/sideband-synth/sideband/voice"
)

var footages = [voice.Drawbars]string{"16'", "5 1/3'", "8'", "4'", "2 2/3'", "2'", "1 3/5'", "1 1/3'", "1'"}

// A layer is the engine's trace of a pair, with the keys that choose its formula.
type layer struct {
	voice.LayerTrace
	label        string
	mode, shape  string
	waveName     string
	feedback     float64
	lock         bool
	carrierTurns float64
	harmonics    []float64
	peakIndex    float64
}

// newLayer describes the nth layer of a note.
func newLayer(p *patch.Patch, trace voice.LayerTrace, n int) layer {
	l, prefix := layer{LayerTrace: trace, label: trace.Name}, ""
	if name, ok := strings.CutPrefix(trace.Name, "layer."); ok {
		l.label, prefix = strings.TrimSuffix(name, "."), trace.Name
	} else if strings.HasPrefix(trace.Name, "drawbar") {
		l.label = footages[n]
	}
	l.mode, l.shape, l.waveName = p.Text(prefix+"mode"), p.Text(prefix+"shape"), p.Text(prefix+"modulator.wave")
	l.feedback, l.lock = p.Number(prefix+"modulator.feedback"), p.Number(prefix+"carrier.lock") != 0
	l.carrierTurns, l.harmonics = p.Number(prefix+"carrier.phase")/360, p.Numbers(prefix+"carrier.harmonics")
	if l.isClick() {
		l.label, l.mode = "click", "ring"
	}
	for _, point := range trace.Points {
		l.peakIndex = max(l.peakIndex, point.Index)
	}
	return l
}

func (l *layer) isClick() bool { return strings.HasPrefix(l.Name, "click") }

// modulated reports whether the modulator is ever heard.
func (l *layer) modulated() bool {
	return l.peakIndex > 0 || l.mode == "ring" || l.mode == "stretch" || l.mode == "formant" && l.lock
}

func (l *layer) noisy() bool { return l.Wave == nil && l.modulated() }

// addFormula adds what the patch reference says that the layer plays, from a time on.
func (l *layer) addFormula(samples []float64, startSeconds, rate float64) {
	points := l.Points
	var driftTurns float64 // in true FM, ∫M dI since the last control point
	for i := range samples {
		now := startSeconds + float64(i)/rate
		for len(points) > 1 && points[1].Seconds <= now {
			points, driftTurns = points[1:], 0
		}
		if len(points) == 1 {
			return
		}
		from, to := &points[0], &points[1]
		p := between(from, to, now)
		if l.mode == "fm" && l.Wave != nil && to.Index != from.Index {
			p.CarrierTurns -= driftTurns
			driftTurns += l.Wave(p.ModulatorTurns) * (to.Index - from.Index) / (to.Seconds - from.Seconds) / rate / (2 * math.Pi)
		}
		samples[i] += p.Amp * math.Cos(p.Pan*math.Pi/4) * l.formula(&p)
	}
}

// between is the state at a time between two control points.
func between(from, to *voice.TracePoint, seconds float64) voice.TracePoint {
	elapsed := seconds - from.Seconds
	along := func(a, b float64) float64 { return a + (b-a)*elapsed/(to.Seconds-from.Seconds) }
	p := voice.TracePoint{
		Amp: along(from.Amp, to.Amp), Index: along(from.Index, to.Index), Pan: along(from.Pan, to.Pan),
		CarrierHz: along(from.CarrierHz, to.CarrierHz), ModulatorHz: along(from.ModulatorHz, to.ModulatorHz),
	}
	p.CarrierTurns = from.CarrierTurns + elapsed*(from.CarrierHz+p.CarrierHz)/2
	p.ModulatorTurns = from.ModulatorTurns + elapsed*(from.ModulatorHz+p.ModulatorHz)/2
	return p
}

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
	for i, level := range l.harmonics {
		table += level * math.Cos(float64(i+1)*carrierHarmonic(p)*phi)
		size += math.Abs(level)
	}
	return table / size * (1 + math.Cos(windowPhase)) / 2
}

// carrierHarmonic is fc/fm, kept finite for a modulator that stands still.
func carrierHarmonic(p *voice.TracePoint) float64 {
	const slowestHz = 1e-3
	return p.CarrierHz / max(p.ModulatorHz, slowestHz)
}
