package voice

import (
	"math"
	"slices"

	"github.com/sideband-synth/sideband/voice/internal/wave"
)

// A Parameter is a live key of a patch, as [Lookup] gives it. It holds for any
// program whose patch has the same layers in the same order. The zero value moves nothing.
type Parameter struct {
	scope scope
	slot  slot
	// number says which layer, counted from 0, or which organKey.
	number uint16
}

// A scope is the part of a patch that a key stands in.
type scope uint8

const (
	noScope scope = iota
	topScope
	layerScope
	organScope
)

// Set makes the program what [Compile] gives for its patch with one key set to
// a value, except that an envelope keeps its points, and that modulator.feedback
// moves in steps of 1/32. The value is kept within the key's range, and NaN is
// ignored. Sounding notes follow once they are given the program by [Voice.Edit].
//
// Set is for the audio thread: it does not allocate or lock.
func (p *Program) Set(parameter Parameter, value float64) {
	if math.IsNaN(value) {
		return
	}
	switch parameter.scope {
	case topScope:
		p.setTopLevel(parameter.slot, nearestValue(parameter.slot, value))
	case layerScope:
		p.setInLayer(int(parameter.number), parameter.slot, nearestValue(parameter.slot, value))
	case organScope:
		p.organ.set(organKey(parameter.number), value)
	}
}

// CopyValues undoes [Program.Set] for every key but an organ's, by taking the values of
// another program of the same patch. Like Set, it is for the audio thread.
func (p *Program) CopyValues(other *Program) {
	for i := range p.pairs {
		own, theirs := &p.pairs[i].parameters, &other.pairs[i].parameters
		room := own.controls[:0] // Set only ever drops controls, so they all fit
		*own = *theirs
		own.controls, own.suspended = slices.Insert(room, 0, theirs.controls...), &p.suspended
	}
	p.findSources()
}

// Suspend makes some controls act as if their source had not moved, until the
// next call. Bit i stands for the i-th name that the patch's Controls method
// returns. Sounding notes follow once they are given the program by [Voice.Edit].
//
// Suspend is for the audio thread: it does not allocate or lock.
func (p *Program) Suspend(controls uint32) { p.suspended = controls }

// nearestValue returns the nearest value that Set can give a slot.
func nearestValue(s slot, value float64) float64 {
	switch s {
	case feedback:
		return wave.NearestStep(value)
	case layerLevel:
		s = patchLevel // the two share a row of the table
	}
	param := &liveParams[s]
	return min(max(value, param.Min), param.Max)
}

func (p *Program) setTopLevel(s slot, value float64) {
	for i := range p.pairs {
		pair := &p.pairs[i]
		pair.hasFilter = pair.hasFilter || filterSlots.has(s)
		if !pair.own.has(s) {
			pair.edit(s, value)
		}
	}
}

func (p *Program) setInLayer(layer int, s slot, value float64) {
	if !p.layered || layer >= len(p.pairs) {
		return
	}
	pair := &p.pairs[layer]
	pair.hasFilter = pair.hasFilter || filterSlots.has(s)
	pair.edit(s, value)
	if !pair.own.has(s) {
		pair.override(s)
		p.findSources()
	}
}

// edit is set for a lasting change, which the waves follow at once.
func (p *parameters) edit(s slot, value float64) {
	p.set(s, value)
	if s == feedback {
		p.followFeedback()
	}
}

// override makes a slot the layer's own, and drops the top-level controls that
// reached it. Two keys that displace each other are overridden together.
func (p *parameters) override(s slot) {
	switch s {
	case carrier.ratio, carrier.hz:
		p.own |= setOf(carrier.ratio, carrier.hz)
	case modulator.ratio, modulator.hz:
		p.own |= setOf(modulator.ratio, modulator.hz)
	case lfoRate, lfoBeats:
		p.own |= setOf(lfoRate, lfoBeats)
	default:
		p.own.add(s)
	}
	p.controls = slices.DeleteFunc(p.controls, func(c boundControl) bool {
		return c.target.scope == topScope && p.own.has(c.target.slot)
	})
}
