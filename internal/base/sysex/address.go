package sysex

import "github.com/sideband-synth/sideband/internal/base/midi"

// GS and XG both write bytes to a map of addresses, each byte of a message to the next address.

// An entry says what a byte at some address sets. The zero value sets nothing.
type entry struct {
	exists bool
	kind   Kind
	number int
	// initial is the value of an Ignored entry that changes nothing.
	initial int
}

// A page is the entries whose addresses differ only in the last byte.
type page [midi.MaxData + 1]entry

func parameter(p PartParameter) entry { return entry{exists: true, kind: Part, number: int(p)} }
func control(controller int) entry    { return entry{exists: true, kind: Control, number: controller} }
func drum(p DrumParameter) entry      { return entry{exists: true, kind: SetupDrum, number: int(p)} }

var program = entry{exists: true, kind: Program}

func ignored(feature Feature, initial int) entry {
	return entry{exists: true, kind: Ignored, number: int(feature), initial: initial}
}

// anyValue is the initial value of an entry that every write may change.
const anyValue = -1

// withSwitches returns the page with those of Receives, up to a last one, from an address on.
func (p page) withSwitches(address int, last PartParameter) page {
	for message := range last + 1 {
		p[address+int(message)] = parameter(Receives + message)
	}
	return p
}

// writeDrum sets an entry of a drum setup's key.
func (d decoder) writeDrum(e entry, setup, key int, value byte) {
	if e.kind == Ignored {
		setup = WholeModule
	}
	d.write(e, setup, key, value)
}

// write sets an entry of a part.
func (d decoder) write(e entry, part, key int, value byte) {
	if e.exists && (e.kind != Ignored || int(value) != e.initial) {
		d.emit(Setting{Kind: e.kind, Part: part, Key: key, Number: e.number, Value: int(value)})
	}
}

func (d decoder) setControl(part, controller int, value byte) {
	d.write(control(controller), part, 0, value)
}

// setPan takes 0 for a new place at every note.
func (d decoder) setPan(part int, value byte) {
	if value == 0 {
		d.setControl(part, midi.CCPan, Centre)
		d.setPart(part, RandomPan, 1)
	} else {
		d.setControl(part, midi.CCPan, value)
	}
}

func (d decoder) setPoly(part int, value byte) {
	if value == 0 {
		d.setControl(part, midi.CCMono, 1)
	} else {
		d.setControl(part, midi.CCPoly, 0)
	}
}

// setBendRange takes semitones above Centre.
func (d decoder) setBendRange(part int, value byte) {
	d.emit(Setting{Kind: Registered, Part: part, Number: midi.RPNBendRange, Value: wide(max(value, Centre)-Centre, 0)})
}

// setScale takes cents about Centre for a note of the octave.
func (d decoder) setScale(part, note int, value byte) {
	d.setPart(part, Scale+PartParameter(note), fineOfCents(float64(value)-Centre))
}

// setMasterTune takes four nibbles, which are tenths of a cent about 1024.
func (d decoder) setMasterTune(data string) {
	const size, centre = 4, 1024
	if len(data) >= size {
		d.setMaster(MasterFineTuning, fineOfCents(float64(nibbles(data[:size])-centre)/10))
	}
}

func (d decoder) setMasterVolume(value byte) { d.setMaster(MasterVolume, wide(value, value)) }

// setDetune takes two nibbles.
func (d decoder) setDetune(part int, data string) {
	if len(data) >= 2 {
		d.setPart(part, Detune, nibbles(data[:2]))
	}
}

// sourceEntry returns one of the settings that a source has. Both GS and XG begin with pitch, cutoff
// and amplitude, and go on to depths of LFOs. GM2 numbers its destinations likewise.
func sourceEntry(source PartParameter, destination int) entry {
	switch destination {
	case 0:
		return parameter(Pitch + source)
	case 1:
		return ignored(Tone, Centre)
	case 2:
		return parameter(Amplitude + source)
	default:
		return ignored(Vibrato, 0)
	}
}

// wheelVibrato is the depth that the wheel has after a reset.
const wheelVibrato = 10
