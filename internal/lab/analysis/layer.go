package analysis

import (
	"fmt"
	"math"
	"sort"
	"strings"

	"github.com/sideband-synth/sideband/patch"
	"github.com/sideband-synth/sideband/voice"
)

var footages = [voice.Drawbars]string{"16'", "5 1/3'", "8'", "4'", "2 2/3'", "2'", "1 3/5'", "1 1/3'", "1'"}

var envelopeTables = []string{"amp.", "index.", "filter.", "pitch."}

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
	// leaks marks an organ's wheel that is heard only through leakage.
	leaks bool
	// filter is nil in a layer that has none.
	filter *filter
}

// newLayer describes a trace that has at least one point.
func newLayer(p *patch.Patch, trace voice.LayerTrace) layer {
	l, prefix := layer{LayerTrace: trace}, keyPrefix(trace)
	l.label = strings.TrimSuffix(strings.TrimPrefix(trace.Name, "layer."), ".")
	l.mode, l.shape, l.waveName = p.Text(prefix+"mode"), p.Text(prefix+"shape"), p.Text(prefix+"modulator.wave")
	l.feedback, l.lock = p.Number(prefix+"modulator.feedback"), p.Number(prefix+"carrier.lock") != 0
	l.carrierTurns, l.harmonics = p.Number(prefix+"carrier.phase")/360, p.Numbers(prefix+"carrier.harmonics")
	l.peakIndex = l.extent(index).high
	if trace.Points[0].CutoffHz > 0 {
		l.filter = &filter{band: p.Text(prefix + "filter.type"), poles: int(p.Number(prefix + "filter.poles"))}
	}
	l.nameOrganPart(p)
	return l
}

// keyPrefix starts the keys of a trace's layer. An organ's parts have those of the top level.
func keyPrefix(trace voice.LayerTrace) string {
	if strings.HasPrefix(trace.Name, "layer.") {
		return trace.Name
	}
	return ""
}

// nameOrganPart labels a part of an organ, and sets the mode of those that do not take the patch's.
func (l *layer) nameOrganPart(p *patch.Patch) {
	var manual, bar int
	_, notDrawbar := fmt.Sscanf(l.Name, "drawbar%d %d", &manual, &bar)
	switch {
	case notDrawbar == nil && isClosed(p, voice.Manual(manual), bar), strings.HasPrefix(l.Name, "leak"):
		l.label, l.leaks = "leakage", true
	case notDrawbar == nil:
		l.label = footages[bar]
	case l.isClick() && l.Points[0].Seconds > 0:
		l.label, l.mode = "key-up click", "ring"
	case l.isClick():
		l.label, l.mode = "click", "ring"
	}
}

// isClosed reports whether a drawbar is pushed in, so that its wheel is heard only as it leaks into the others.
func isClosed(p *patch.Patch, manual voice.Manual, bar int) bool {
	keys := map[voice.Manual]string{voice.Upper: "organ.bar", voice.Lower: "organ.lower_bar", voice.Pedals: "organ.pedal_bar"}
	return p.Number("organ.leakage") > 0 && p.Number(fmt.Sprint(keys[manual], bar+1)) == 0
}

func (l *layer) isClick() bool { return strings.HasPrefix(l.Name, "click") }

// modulated reports whether the modulator is ever heard.
func (l *layer) modulated() bool {
	return l.peakIndex > 0 || l.mode == "ring" || l.followsModulator()
}

func (l *layer) noisy() bool { return l.Wave == nil && l.modulated() }

func (l *layer) endSeconds() float64 { return l.Points[len(l.Points)-1].Seconds }

// pointBefore is the number of the last control point up to a time, or 0.
func (l *layer) pointBefore(seconds float64) int {
	return max(sort.Search(len(l.Points), func(i int) bool { return l.Points[i].Seconds > seconds })-1, 0)
}

// at is the layer's state at a time, or at the nearer end of its life.
func (l *layer) at(seconds float64) voice.TracePoint {
	i := l.pointBefore(seconds)
	if i+1 == len(l.Points) || seconds < l.Points[i].Seconds {
		return l.Points[i]
	}
	return between(&l.Points[i], &l.Points[i+1], seconds)
}

// between is the state at a time between two control points.
func between(from, to *voice.TracePoint, seconds float64) voice.TracePoint {
	elapsed := seconds - from.Seconds
	share := elapsed / (to.Seconds - from.Seconds)
	along := func(a, b float64) float64 { return a + (b-a)*share }
	p := voice.TracePoint{
		Seconds: seconds, Amp: along(from.Amp, to.Amp), Index: along(from.Index, to.Index), Pan: along(from.Pan, to.Pan),
		CarrierHz: along(from.CarrierHz, to.CarrierHz), ModulatorHz: along(from.ModulatorHz, to.ModulatorHz),
		PitchSemitones: along(from.PitchSemitones, to.PitchSemitones),
		CutoffHz:       along(from.CutoffHz, to.CutoffHz), Q: along(from.Q, to.Q),
	}
	p.CarrierTurns = from.CarrierTurns + elapsed*(from.CarrierHz+p.CarrierHz)/2
	p.ModulatorTurns = from.ModulatorTurns + elapsed*(from.ModulatorHz+p.ModulatorHz)/2
	return p
}

// A quantity picks one value from a control point.
type quantity func(voice.TracePoint) float64

func amplitude(p voice.TracePoint) float64  { return p.Amp }
func index(p voice.TracePoint) float64      { return p.Index }
func cutoffHz(p voice.TracePoint) float64   { return p.CutoffHz }
func pitchShift(p voice.TracePoint) float64 { return p.PitchSemitones }

// An extent is the lowest and the highest that a quantity comes to.
type extent struct{ low, high float64 }

func (e extent) moves() bool { return e.low < e.high }

func (l *layer) extent(of quantity) extent {
	e := extent{math.Inf(1), math.Inf(-1)}
	for _, p := range l.Points {
		e = extent{min(e.low, of(p)), max(e.high, of(p))}
	}
	return e
}
