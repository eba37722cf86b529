package voice

import (
	"math"
	"slices"
	"strings"

	"github.com/sideband-synth/sideband/patch"
	"github.com/sideband-synth/sideband/voice/internal/envelope"
	"github.com/sideband-synth/sideband/voice/internal/wave"
)

// A Program is a patch made ready for the audio thread. It is never changed.
type Program struct {
	pairs []pair
	// listens marks the sources that move a knob of some pair.
	listens [numSources]bool
}

type mode uint8

const (
	modePM mode = iota
	modeFM
	modeAM
	modeRing
	modeGauss
	modeCauchy
	modeStretch
)

// modes is by the patch's mode, or for formant by its shape.
var modes = map[string]mode{
	"pm": modePM, "fm": modeFM, "am": modeAM, "ring": modeRing,
	"gauss": modeGauss, "cauchy": modeCauchy, "stretch": modeStretch,
}

// A pair is the recipe for one layer: a carrier, its modulator, and what moves them.
type pair struct {
	name             string
	mode             mode
	keys, velocities span
	choke            string
	// transpose is the ratio of the pair's pitch to the key's.
	transpose          float64
	carrier, modulator operator
	lock, noise        bool
	harmonics          []float64
	amp, index         envelope.Shape
	lfo                lfoShape
	lfoDelayFrames     int64
	lfoStartTurns      float64
	// stop is set in the pairs of an organ.
	stop *stop
	dials
}

// dials are the part of a pair that an edit replaces on sounding notes.
type dials struct {
	knobs    knobs
	controls []boundControl
	waves    *wave.Family
	// feedbackWaves has the waves for even steps of feedback, where a control moves it.
	feedbackWaves []*wave.Family
}

type boundControl struct {
	Control
	knob knob
}

type operator struct {
	turns, randomHz float64
	free            bool
}

type span struct{ low, high int }

func (s span) holds(n int) bool { return s.low <= n && n <= s.high }

// Compile prepares a patch for a pool that runs at the given rate. It allocates,
// so it is for any goroutine but the audio thread.
func Compile(p *patch.Patch, rate float64) *Program {
	program := &Program{}
	if p.Has("organ") {
		program.pairs = organPairs(p, rate)
	} else if len(p.Layers()) == 0 {
		program.pairs = []pair{readPair(p, "", rate)}
	}
	for _, name := range p.Layers() {
		program.pairs = append(program.pairs, readPair(p, "layer."+name+".", rate))
	}
	for i := range program.pairs {
		for _, control := range program.pairs[i].controls {
			program.listens[control.Source] = true
		}
	}
	return program
}

// readPair reads the top level, or the layer whose keys have the given prefix.
func readPair(p *patch.Patch, prefix string, rate float64) pair {
	modeName := p.Text(prefix + "mode")
	if modeName == "formant" {
		modeName = p.Text(prefix + "shape")
	}
	result := pair{
		name:           prefix,
		mode:           modes[modeName],
		keys:           readSpan(p, prefix+"keys"),
		velocities:     readSpan(p, prefix+"velocities"),
		choke:          p.Text(prefix + "choke"),
		transpose:      semitones(p.Number(prefix + "transpose")),
		carrier:        readOperator(p, prefix+"carrier."),
		modulator:      readOperator(p, prefix+"modulator."),
		lock:           isOn(p, prefix+"carrier.lock"),
		harmonics:      normalised(p.Numbers(prefix + "carrier.harmonics")),
		amp:            readShape(p, prefix+"amp.", rate),
		index:          readShape(p, prefix+"index.", rate),
		lfo:            lfoShapes[p.Text(prefix+"lfo.wave")],
		lfoStartTurns:  fraction(p.Number(prefix+"lfo.phase") / 360),
		lfoDelayFrames: frames(p.Number(prefix+"lfo.delay"), rate),
		dials:          dials{knobs: readKnobs(p, prefix), controls: readControls(p, prefix)},
	}
	result.buildWaves(p.Text(prefix + "modulator.wave"))
	return result
}

func readSpan(p *patch.Patch, key string) span {
	ends := p.Numbers(key)
	return span{int(ends[0]), int(ends[1])}
}

func readOperator(p *patch.Patch, table string) operator {
	return operator{
		turns:    p.Number(table+"phase") / 360,
		free:     p.Text(table+"phase") == "free",
		randomHz: p.Number(table + "random_hz"),
	}
}

// normalised scales a table's harmonics so that their sum peaks at 1 at most.
func normalised(harmonics []float64) []float64 {
	var sum float64
	for _, level := range harmonics {
		sum += math.Abs(level)
	}
	scaled := make([]float64, len(harmonics))
	for i, level := range harmonics {
		scaled[i] = level / sum
	}
	return scaled
}

func readShape(p *patch.Patch, table string, rate float64) envelope.Shape {
	shape := envelope.Shape{Exp: p.Text(table+"curve") == "exp", OneShot: isOn(p, table+"one_shot")}
	for point := range slices.Chunk(p.Numbers(table+"points"), 2) {
		shape.Points = append(shape.Points, envelope.Point{Frame: frames(point[0], rate), Level: point[1]})
	}
	if shape.OneShot {
		// Nothing waits for a key that is ignored.
		return shape
	}
	if p.Has(table + "hold") {
		shape.Hold = int(p.Number(table + "hold"))
	}
	if p.Has(table + "loop") {
		loop := readSpan(p, table+"loop")
		shape.LoopFirst, shape.LoopLast = loop.low, loop.high
	}
	return shape
}

func readKnobs(p *patch.Patch, prefix string) knobs {
	k := knobs{patchLevel: p.Number("level"), layerLevel: 1, drawbar: fullDrawbar}
	if prefix != "" {
		k[layerLevel] = p.Number(prefix + "level")
	}
	for which, key := range knobKeys {
		if key != "" {
			k[which] = p.Number(prefix + key)
		}
	}
	for _, which := range optionalKnobs {
		if !p.Has(prefix + knobKeys[which]) {
			k[which] = unset
		}
	}
	return k
}

// readControls finds the controls that reach a layer: its own, and those of the
// top-level keys that it does not override.
func readControls(p *patch.Patch, prefix string) []boundControl {
	var controls []boundControl
	for _, name := range p.Controls() {
		control, target := ReadControl(p, name)
		key, own := strings.CutPrefix(target, prefix)
		which := slices.Index(knobKeys[:], key)
		switch {
		case target == "level":
			which = int(patchLevel)
		case key == "level":
			which = int(layerLevel)
		case which < 0, !own && p.Overrides(prefix+key):
			continue
		}
		controls = append(controls, boundControl{control, knob(which)})
	}
	return controls
}

// feedbackSteps is how many waves lie between a controlled feedback's 0 and 1.
const feedbackSteps = 32

func (p *pair) buildWaves(name string) {
	shape := wave.Shape{Name: name, Feedback: p.knobs[feedback], Integral: p.mode == modeFM}
	if p.mode >= modeGauss {
		// These modes take only the modulator's phase.
		shape = wave.Shape{Name: "sine"}
	}
	p.waves, p.noise = wave.Build(shape), shape.Name == "noise"
	if p.mode < modeGauss && p.controlled(feedback) {
		for step := range feedbackSteps + 1 {
			shape.Feedback = float64(step) / feedbackSteps
			p.feedbackWaves = append(p.feedbackWaves, wave.Build(shape))
		}
	}
}

func (d *dials) controlled(which knob) bool {
	return slices.ContainsFunc(d.controls, func(c boundControl) bool { return c.knob == which })
}

// turned returns the knobs as the controllers have left them.
func (d *dials) turned(controllers *Controllers) knobs {
	k := d.knobs
	for _, control := range d.controls {
		if value, moved := control.Value(controllers); moved {
			k.set(control.knob, value)
		}
	}
	return k
}

func (d *dials) family(k *knobs) *wave.Family {
	if k[feedback] == d.knobs[feedback] || d.feedbackWaves == nil {
		return d.waves
	}
	return d.feedbackWaves[int(math.Round(k[feedback]*feedbackSteps))]
}

func (p *pair) plays(note *Note) bool {
	return p.keys.holds(note.Key) && p.velocities.holds(note.Velocity) && (p.stop == nil || p.stop.plays(note))
}

// maySlide reports whether two keys have the same layers, so that a note can go
// from one to the other. An organ's keys each have their own wheels.
func (p *Program) maySlide(from, to int) bool {
	for i := range p.pairs {
		if pair := &p.pairs[i]; pair.stop != nil || pair.keys.holds(from) != pair.keys.holds(to) {
			return false
		}
	}
	return true
}

// Listens reports whether a source moves anything in the program.
func (p *Program) Listens(source Source) bool { return p.listens[source] }

// Plays reports whether the program has any sound for a note.
func (p *Program) Plays(note *Note) bool {
	for i := range p.pairs {
		if p.pairs[i].plays(note) {
			return true
		}
	}
	return false
}
