package engine

import (
	"math"
	"slices"

	"github.com/sideband-synth/sideband/internal/base/effect"
	"github.com/sideband-synth/sideband/internal/base/gm"
	"github.com/sideband-synth/sideband/internal/base/midi"
	"github.com/sideband-synth/sideband/patch"
	"github.com/sideband-synth/sideband/voice"
)

// An instrument is a patch made ready for one zone. Once handed over it is Render's,
// and SetParameter changes it in place.
type instrument struct {
	patch   *patch.Patch
	program *voice.Program
	effects effect.Settings
	// unmoved is the program without the profile's moves. It is nil unless the profile or automation has a key of its layers.
	unmoved *voice.Program

	controls []control
	targets  []target
	// suspended has the bit of each control whose key an edit has taken back.
	suspended uint32
	// profileTargets has the place among the targets of each of the profile's keys, or none.
	profileTargets   []int
	automatedTargets []automatedPlaces
	// controlsEffects says that a control or a map of the patch moves something in the effects, besides the rotors' speed.
	controlsEffects bool

	rotor [numRotorSwitches]rotorAction
	organ *console // nil unless it is one

	bendRange    float64
	style        style
	glideSeconds float64
	// hasDampers says that the sustain pedal acts by degrees.
	hasDampers bool
	// isSongKit says that it has the keys that package gm names.
	isSongKit bool
}

// A style is how the notes of one channel follow each other.
type style uint8

const (
	poly style = iota
	mono
	legato
)

var styles = map[string]style{"poly": poly, "mono": mono, "legato": legato}

// A control is a [control.NAME] that a channel's controller works.
type control struct {
	voice.Control
	bit    uint32 // stands for it in a set of controls, as voice.Program.Suspend counts them
	target int    // in the instrument's targets
	// expressive is set if moving the source is part of playing, and not a way to set the sound.
	expressive bool
}

// A target is a key of the patch that MIDI can move.
type target struct {
	key       string
	parameter Parameter
	value     float64 // the patch's own
	controls  uint32  // those that move it
	drawbars  drawbarSet
	low, high float64
	whole     bool // it is a switch or a choice
	overrides bool // it is a layer's key, and the layer has a value of its own
	// move says where MIDI has put it, if moved is set.
	move  Move
	moved bool
}

// limit returns the nearest value that the key can have.
func (t *target) limit(value float64) float64 {
	if t.whole {
		value = math.Round(value)
	}
	return min(max(value, t.low), t.high)
}

// isInLayers reports whether the key is the voice's, and no organ's.
func (t *target) isInLayers() bool { return !t.parameter.isZoneWide() && t.drawbars == 0 }

// heard returns the value as MIDI has left it.
func (t *target) heard() float64 {
	if t.moved {
		return t.move.Value
	}
	return t.value
}

func newInstrument(p *patch.Patch, profile *profile, automated []automated, rate float64) *instrument {
	in := &instrument{
		patch: p, program: voice.Compile(p, rate), effects: effect.Read(p),
		rotor: readRotorActions(p), organ: readConsole(p, profile.drawbars),
		bendRange: p.Number("bend_range"), style: styles[p.Text("play")], glideSeconds: p.Number("glide"),
		hasDampers: p.Text("damper") == "continuous" && !p.Has("organ"), isSongKit: p.Has(gm.SongKitMark),
	}
	in.addDrawbars()
	for i, name := range p.Controls() {
		in.addControl(name, 1<<i)
	}
	in.addSwitches(profile.drawbars.exists())
	in.controlsEffects = slices.ContainsFunc(in.targets, func(t target) bool { return t.parameter.inEffects && !t.parameter.isRotorSpeed() })
	for _, m := range profile.mappings {
		in.profileTargets = append(in.profileTargets, in.addOutsideTarget(m.key, rate))
	}
	for _, a := range automated {
		in.automatedTargets = append(in.automatedTargets, in.addAutomatedTargets(a.key, rate))
	}
	return in
}

func (in *instrument) addControl(name string, bit uint32) {
	mapping, key := voice.ReadControl(in.patch, name)
	if mapping.Source.BelongsToNote() {
		return // only the voices have it
	}
	i := in.addTarget(in.patch, key)
	in.targets[i].controls |= bit
	toggles := in.patch.Number("control."+name+".toggle") != 0
	in.controls = append(in.controls, control{mapping, bit, i, !toggles && isExpressive(mapping.Source)})
}

// addTarget returns the place among the targets of a live key that a patch has.
func (in *instrument) addTarget(p *patch.Patch, key string) int {
	if i := in.indexOf(key); i >= 0 {
		return i
	}
	parameter, _ := Lookup(p, key)
	declared, _ := patch.Lookup(key)
	in.targets = append(in.targets, target{
		key: key, parameter: parameter, value: p.Number(key),
		low: declared.Min, high: declared.Max, whole: declared.Kind != patch.KindNumber, overrides: p.Overrides(key),
	})
	return len(in.targets) - 1
}

func isExpressive(source voice.Source) bool {
	switch source {
	case voice.Aftertouch, voice.Bend, midi.CCWheel, midi.CCBreath, midi.CCFoot, midi.CCExpression:
		return true
	}
	return slices.Contains(pedals[:], byte(source))
}

// indexOf finds the target that has a key, or returns none.
func (in *instrument) indexOf(key string) int {
	for i := range in.targets {
		if in.targets[i].key == key {
			return i
		}
	}
	return none
}

func (in *instrument) suspend(controls uint32) {
	if controls != in.suspended {
		in.suspended = controls
		in.program.Suspend(controls)
	}
}

// resume gives the controls of a source their keys again, and reports whether any had lost its key.
func (in *instrument) resume(source voice.Source) (some bool) {
	before := in.suspended
	for i := 0; in.suspended != 0 && i < len(in.controls); i++ {
		if c := &in.controls[i]; c.Source == source {
			in.suspend(in.suspended &^ c.bit)
		}
	}
	return in.suspended != before
}

// controlledValue returns what a channel's controllers make of a control's key, or else the patch's own
// value. Of several controls on a key of the voice, the last in the patch that has moved decides.
func (in *instrument) controlledValue(c *control, controllers *voice.Controllers) (value float64, moved bool) {
	t := &in.targets[c.target]
	if t.parameter.isZoneWide() {
		if value, moved = c.Value(controllers); moved {
			return t.limit(value), true
		}
		return t.value, false
	}
	for _, other := range slices.Backward(in.controls) {
		if other.target != c.target || other.bit&in.suspended != 0 {
			continue
		}
		if value, moved = other.Value(controllers); moved {
			return value, true
		}
	}
	return t.value, false
}

// inherit takes over what MIDI has done to the instrument that it replaces.
func (in *instrument) inherit(old *instrument) {
	for i := range in.targets {
		t := &in.targets[i]
		if j := old.indexOf(t.key); j >= 0 {
			t.move, t.moved = old.targets[j].move, old.targets[j].moved
		}
	}
	for _, c := range in.controls {
		for _, was := range old.controls {
			if was.bit&old.suspended != 0 && was.Source == c.Source && old.targets[was.target].key == in.targets[c.target].key {
				in.suspend(in.suspended | c.bit)
			}
		}
	}
}
