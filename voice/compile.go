package voice

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/sideband-synth/sideband/patch"
	"github.com/sideband-synth/sideband/voice/internal/envelope"
	"github.com/sideband-synth/sideband/voice/internal/filter"
	"github.com/sideband-synth/sideband/voice/internal/wave"
)

// Compile prepares a patch for a pool that runs at the given rate. It allocates,
// so it is for any goroutine but the audio thread.
func Compile(p *patch.Patch, rate float64) *Program {
	controls := readControls(p)
	layers := p.Layers()
	program := &Program{layered: len(layers) > 0}
	switch {
	case isOrgan(p):
		program.organ, program.pairs = readOrgan(p, controls), organPairs(p, controls, rate)
	case program.layered:
		program.pairs = make([]pair, len(layers))
		for i, name := range layers {
			program.pairs[i] = readLayer(p, name, i, controls, rate)
		}
	default:
		program.pairs = []pair{readTopLevel(p, controls, rate)}
	}
	for i := range program.pairs {
		program.pairs[i].suspended = &program.suspended
	}
	program.findSources()
	return program
}

// Lookup returns the parameter behind a live key that is not an effect's: a
// top-level key such as "index.max", the same in one of the patch's layers, or
// one of an organ's, such as "organ.bar1". The key is in lower case.
//
// The first lookup of a modulator's feedback builds the waves for its steps, so
// Lookup is for any goroutine but the audio thread.
func Lookup(p *patch.Patch, key string) (Parameter, bool) {
	parameter, ok := findParameter(p, key)
	if ok && parameter.slot == feedback {
		// An edit may turn any pair to true FM or back, so both kinds are built.
		wave.FeedbackSteps.Build()
		wave.IntegralFeedbackSteps.Build()
	}
	return parameter, ok
}

func findParameter(p *patch.Patch, key string) (Parameter, bool) {
	if s, ok := findSlot(key); ok {
		return Parameter{scope: topScope, slot: s}, true
	}
	if inLayer, ok := strings.CutPrefix(key, "layer."); ok {
		return findLayerParameter(p, inLayer)
	}
	return findOrganParameter(p, key)
}

// findLayerParameter takes a layer's name and a key, as in "tine.index.max".
func findLayerParameter(p *patch.Patch, path string) (Parameter, bool) {
	name, key, _ := strings.Cut(path, ".")
	layer := slices.Index(p.Layers(), name)
	s, ok := findSlot(key)
	if !ok || layer < 0 {
		return Parameter{}, false
	}
	if s == patchLevel {
		s = layerLevel
	}
	return Parameter{scope: layerScope, slot: s, number: uint16(layer)}, true
}

// readControls returns the patch's controls, less those that move an effect.
func readControls(p *patch.Patch) []boundControl {
	var controls []boundControl
	for i, name := range p.Controls() {
		control, key := ReadControl(p, name)
		if target, ok := findParameter(p, key); ok {
			controls = append(controls, boundControl{Control: control, target: target, bit: 1 << i})
		}
	}
	return controls
}

// ReadControl returns a patch's [control.NAME] and the key that it moves.
func ReadControl(p *patch.Patch, name string) (control Control, target string) {
	table := "control." + name + "."
	switch source := p.Text(table + "source"); source {
	case "aftertouch":
		control.Source = Aftertouch
	case "bend":
		control.Source = Bend
	case "velocity":
		control.Source = velocity
	case "key":
		control.Source = keyNumber
	case "random":
		control.Source = chance
	default:
		number, _ := strconv.Atoi(strings.TrimPrefix(source, "cc")) // the patch has checked it
		control.Source = Source(number)
	}
	ends := p.Numbers(table + "range")
	control.from, control.to, control.toggle = ends[0], ends[1], isOn(p, table+"toggle")
	if isOn(p, table+"invert") {
		control.from, control.to = control.to, control.from
	}
	target = p.Text(table + "target")
	control.byOctaves = strings.HasSuffix(target, "filter.cutoff")
	return control, target
}

// readTopLevel reads the only pair of a patch that has no layers.
func readTopLevel(p *patch.Patch, controls []boundControl, rate float64) pair {
	top := readPair(p, "", rate)
	top.fix(layerLevel, 1)
	for _, control := range controls {
		if control.target.scope == topScope {
			top.controls = append(top.controls, control)
		}
	}
	top.buildWaves(p.Text("modulator.wave"))
	return top
}

// readLayer reads the layer with the given name and number. Its controls are its
// own, and those of the top-level keys that it does not override.
func readLayer(p *patch.Patch, name string, number int, controls []boundControl, rate float64) pair {
	prefix := "layer." + name + "."
	layer := readPair(p, prefix, rate)
	// A layer's level multiplies the patch's, and does not override it.
	layer.fix(layerLevel, p.Number(prefix+"level"))
	layer.set(patchLevel, p.Number("level"))
	layer.own.remove(patchLevel)

	for _, control := range controls {
		target := control.target
		inherited := target.scope == topScope && !layer.own.has(target.slot)
		direct := target.scope == layerScope && int(target.number) == number
		if inherited || direct {
			layer.controls = append(layer.controls, control)
		}
	}
	layer.buildWaves(p.Text(prefix + "modulator.wave"))
	return layer
}

// readPair reads what the top level and a layer have in common, from the keys with the given prefix.
func readPair(p *patch.Patch, prefix string, rate float64) pair {
	modeName := p.Text(prefix + "mode")
	if modeName == "formant" {
		modeName = p.Text(prefix + "shape")
	}
	return pair{
		name:       prefix,
		mode:       modes[modeName],
		keys:       readSpan(p, prefix+"keys"),
		velocities: readSpan(p, prefix+"velocities"),
		choke:      p.Text(prefix + "choke"),
		transpose:  semitones(p.Number(prefix + "transpose")),
		carrier:    readOperator(p, prefix+"carrier."),
		modulator:  readOperator(p, prefix+"modulator."),
		lock:       isOn(p, prefix+"carrier.lock"),
		harmonics:  normalised(p.Numbers(prefix + "carrier.harmonics")),
		amp:        readShape(p, prefix+"amp.", rate),
		index:      readShape(p, prefix+"index.", rate),
		pitch:      readShape(p, prefix+"pitch.", rate),
		cutoff:     readShape(p, prefix+"filter.", rate),
		filter:     filter.Shape{Type: filterTypes[p.Text(prefix+"filter.type")], FourPoles: p.Number(prefix+"filter.poles") == 4},
		filterOff:  p.Text(prefix+"filter.type") == "off",
		copies:     int(p.Number(prefix + "unison.count")),
		lfo:        readLFO(p, prefix+"lfo.", rate),
		parameters: readParameters(p, prefix),
	}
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

func readParameters(p *patch.Patch, prefix string) parameters {
	read := parameters{hasFilter: p.Has(prefix + "filter")}
	for s := range liveParams {
		key := prefix + liveParams[s].Key
		read.values[s] = p.Number(key)
		if p.Has(key) {
			read.given.add(slot(s))
		}
		if prefix != "" && p.Overrides(key) {
			read.own.add(slot(s))
		}
	}
	return read
}

// buildWaves gives a pair its modulator's waves, and builds the steps of feedback if a control needs them.
func (p *pair) buildWaves(name string) {
	if !p.mode.usesWave() {
		p.waves = wave.Build(wave.Shape{Name: "sine"})
		return
	}
	shape := wave.Shape{Name: name, Feedback: p.values[feedback], Integral: p.mode == modeFM}
	p.noise = name == "noise"
	p.waves = wave.Build(shape)
	p.feedbackSteps = shape.Steps()
	if p.feedbackSteps != nil && p.controlled(feedback) {
		p.feedbackSteps.Build()
	}
}

func isOn(p *patch.Patch, key string) bool { return p.Number(key) != 0 }
