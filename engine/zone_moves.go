package engine

import "github.com/sideband-synth/sideband/voice"

// followControl brings a control's key to where a channel's controllers put it.
func (z *liveZone) followControl(c *control, controllers *voice.Controllers, by mover) {
	t := &z.instrument.targets[c.target]
	movedElsewhere := t.moved && (t.move.channel != by.channel || t.move.by != byControl)
	if movedElsewhere && !by.byHand {
		return
	}
	value, moved := z.instrument.controlledValue(c, controllers)
	switch {
	case t.parameter.isRotorSpeed():
		z.setRotorSpeed(int(value))
		return // the cabinet keeps the speed, whoever has set it
	case t.parameter.inEffects:
		z.setKnob(t.parameter.knob, value)
	case by.perNote && !t.parameter.isZoneWide():
		return
	}
	if by.byHand || moved != t.moved || value != t.move.Value {
		wasProfiles := t.moved && t.move.by == byProfile
		t.moved = moved
		t.move = Move{
			Value: value, Source: by.source, Deliberate: by.byHand && !by.perNote && !c.expressive,
			channel: by.channel, controller: c.Source,
		}
		if t.parameter.inVoice.IsOnConsole() || wasProfiles {
			z.forgetDrawbars(t.drawbars)
			z.followMoves()
		}
	}
}

// moveKey moves a key for the profile or an organ's map, and takes it from any control that has it.
func (z *liveZone) moveKey(t *target, value float64, how Move) {
	in := z.instrument
	in.suspend(in.suspended | t.controls)
	t.move, t.moved, *z.touched = how, true, true
	t.move.Value = value
	switch {
	case t.parameter.inEffects:
		z.takeOwnChain()
		z.setKnob(t.parameter.knob, value)
	case how.by == byProfile:
		z.forgetDrawbars(t.drawbars)
		z.followMoves()
	case t.parameter.inVoice.IsOnConsole():
		z.followMoves()
	}
}

// followMoves gives the zone's notes the moves that hold on all of its channels:
// the profile's, and those of an organ's switches and its lower and pedal drawbars.
func (z *liveZone) followMoves() {
	in := z.instrument
	if in.organ == nil && in.unmoved == nil {
		return
	}
	if in.unmoved != nil {
		in.program.CopyValues(in.unmoved)
	}
	for i := range in.targets {
		switch t := &in.targets[i]; {
		case t.parameter.inVoice.IsOnConsole(), t.moved && t.move.by == byProfile:
			in.program.Set(t.parameter.inVoice, t.heard())
		case t.drawbars != 0:
			in.program.Set(t.parameter.inVoice, t.value)
		}
	}
	z.refreshNotes()
}

// catchUp comes before a zone is played again. Until then, the notes and the tail
// of a sound that has been left ring on as its knobs and drawbars had them.
func (z *liveZone) catchUp() {
	if z.behind {
		z.behind = false
		z.followMoves()
		z.followFaders()
		z.startEffects()
	}
}

// A mover is the cause of a controller's position reaching a zone.
type mover struct {
	sender
	channel int
	// byHand is set if the controller has just been moved, and not if the zone has come to it.
	byHand bool
	// perNote is set for a member of an MPE zone, whose controllers belong to one note.
	perNote bool
}

// forgetMIDI returns every key that MIDI has moved to the patch's own value.
// The caller sees to the effects.
func (z *liveZone) forgetMIDI() {
	in := z.instrument
	*z.touched = true
	in.suspend(0)
	z.forgetFaders()
	for i := range in.targets {
		in.targets[i].moved = false
	}
	z.followMoves()
	if z.cabinet != nil {
		*z.cabinet = cabinet{latched: in.rotorSpeed()}
	}
}
