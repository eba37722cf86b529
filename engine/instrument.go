package engine

import (
	"sync"

	"github.com/sideband-synth/sideband/internal/base/effect"
	"github.com/sideband-synth/sideband/patch"
	"github.com/sideband-synth/sideband/voice"
)

// An instrument is a patch made ready for the audio thread. It is never changed,
// though the chain that it points to is.
type instrument struct {
	patch    *patch.Patch
	program  *voice.Program
	chain    *chain
	settings effect.Settings
	controls []effectControl
	rotor    [numRotorSwitches]rotorAction
	organ    *console

	bendRange    float64
	style        style
	glideSeconds float64
}

// A style is how the notes of one channel follow each other.
type style uint8

const (
	poly style = iota
	mono
	legato
)

var styles = map[string]style{"poly": poly, "mono": mono, "legato": legato}

// An effectControl is a [control.NAME] whose target is in the effects.
type effectControl struct {
	voice.Control
	knob effect.Knob
	// stepped is set for a switch or a choice.
	stepped bool
}

// A rack compiles patches and builds their chains. Its lock keeps producers
// apart; the audio thread never comes here.
type rack struct {
	lock        *sync.Mutex
	pool        *voice.Pool
	rate        float64
	instruments map[*patch.Patch]*instrument
	chains      map[effect.Settings]*chain
	parts       map[*patch.Patch]bool
}

func newRack(pool *voice.Pool, rate float64) rack {
	return rack{
		new(sync.Mutex), pool, rate,
		map[*patch.Patch]*instrument{}, map[effect.Settings]*chain{}, map[*patch.Patch]bool{},
	}
}

// instrument compiles a patch the first time that it is asked for.
func (r *rack) instrument(p *patch.Patch) *instrument {
	r.lock.Lock()
	defer r.lock.Unlock()
	if r.instruments[p] == nil {
		r.instruments[p] = r.compile(p, nil)
	}
	return r.instruments[p]
}

// part is instrument, for a patch that stays on a channel. Only New calls it.
func (r *rack) part(p *patch.Patch) *instrument {
	r.parts[p] = true
	return r.instrument(p)
}

// edit compiles a patch that takes over from another. It takes over the chain
// too, so that the rotors turn on and the tails ring, unless a part would hear the change.
func (r *rack) edit(old, edited *patch.Patch) *instrument {
	r.lock.Lock()
	defer r.lock.Unlock()
	before := r.instruments[old]
	delete(r.instruments, old)
	if r.parts[old] {
		delete(r.parts, old)
		r.parts[edited] = true
	}
	r.instruments[edited] = r.compile(edited, before)
	return r.instruments[edited]
}

func (r *rack) compile(p *patch.Patch, before *instrument) *instrument {
	in := &instrument{
		patch: p, program: voice.Compile(p, r.rate),
		settings: effect.Read(p), controls: readEffectControls(p), rotor: readRotorActions(p), organ: readConsole(p),
		bendRange: p.Number("bend_range"), style: styles[p.Text("play")], glideSeconds: p.Number("glide"),
	}
	if before != nil && r.mayInherit(in, before) {
		in.chain = before.chain
		return in
	}
	if r.chains[in.settings] == nil {
		r.chains[in.settings] = newChain(r.rate, in.settings, r.pool.NewBus())
	}
	in.chain = r.chains[in.settings]
	return in
}

func (r *rack) mayInherit(in, before *instrument) bool {
	if !in.settings.SameEffects(&before.settings) {
		return false
	}
	for p := range r.parts {
		if p != in.patch && r.instruments[p].chain == before.chain {
			return in.settings == before.settings
		}
	}
	return true
}

func readEffectControls(p *patch.Patch) []effectControl {
	var controls []effectControl
	for _, name := range p.Controls() {
		control, target := voice.ReadControl(p, name)
		if knob, ok := effect.KnobFor(target); ok {
			param, _ := patch.Lookup(target)
			controls = append(controls, effectControl{control, knob, param.Kind != patch.KindNumber})
		}
	}
	return controls
}
