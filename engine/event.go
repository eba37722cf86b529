package engine

import (
	"github.com/sideband-synth/sideband/internal/base/midi"
	"github.com/sideband-synth/sideband/internal/base/sysex"
)

// An Event is one MIDI message, or one change of a setting, with the time at which
// it acts and the keyboard or song that it came from.
type Event struct {
	// Frame is the time on the engine's clock, which counts the frames rendered.
	// An event whose frame has passed acts at once.
	Frame int64
	// Source tells keyboards apart. Keys and pedals are tracked by source, so
	// two keyboards may share a channel.
	Source uint16
	// Status, Data1 and Data2 are the message's bytes: any channel message, SysEx (0xF0),
	// clock (0xF8), start, continue and stop (0xFA to 0xFC), song position (0xF2),
	// active sensing (0xFE) or system reset (0xFF). The undefined 0xF4, 0xF5, 0xF9 and 0xFD
	// belong to Act, ChooseEntry, ToggleRotor and Release. Others are ignored.
	Status, Data1, Data2 byte
	// Inputs says which of the inputs that zones and controls name it came through: bit 0 stands for input 1.
	Inputs uint8
	// Port, from 0 to 3, gives a song more channels than one cable has. Each port's sixteen
	// are channels of their own, and a zone that names a channel has it on every port.
	Port uint8
	// SysEx is as the function [SysEx] takes it. A reset among those messages has the Status of a system reset.
	SysEx string

	// These describe an event that is not MIDI. Its Status is 0.
	operation operation
	parameter Parameter
	zone      ZoneID
	value     float64
}

// MIDI leaves these undefined, so no keyboard's message is mistaken for them.
const (
	statusAct          = 0xF4
	statusChooseEntry  = 0xF5
	statusToggleRotor  = 0xF9
	statusReleaseInput = 0xFD
)

// An operation is what an event does.
type operation uint8

const (
	playMIDI operation = iota
	setParameter
	automate
	setGain
	setFader
	setTranspose
	setTempo
	setSongTempo
	setSongBeat
	forgetPrograms
	letGo
	reset
)

// NoteOn presses a key. Channels run from 1 to 16, and key 69 is A4.
func NoteOn(channel, key, velocity int) Event {
	return channelMessage(midi.NoteOn, channel, key, velocity)
}

// NoteOff lifts a key.
func NoteOff(channel, key int) Event {
	return channelMessage(midi.NoteOff, channel, key, 0)
}

// ControlChange moves a controller to a value from 0 to 127.
func ControlChange(channel, controller, value int) Event {
	return channelMessage(midi.Control, channel, controller, value)
}

// ProgramChange chooses a patch, counted from 0.
func ProgramChange(channel, program int) Event {
	return channelMessage(midi.Program, channel, program, 0)
}

// PitchBend moves the pitch wheel to a position from -8192 to 8191.
func PitchBend(channel, position int) Event {
	value := min(max(position+midi.BendCentre, 0), 2*midi.BendCentre-1)
	return channelMessage(midi.Bend, channel, value&0x7F, value>>7)
}

// Release lifts every key and pedal that a source holds, as when its keyboard
// is unplugged or its song ends.
func Release(source uint16) Event {
	return Event{Source: source, Status: statusReleaseInput}
}

// ToggleRotor changes the rotary speaker of the channel last played between slow
// and fast, however its patch is wired.
func ToggleRotor() Event { return Event{Status: statusToggleRotor} }

// SetParameter changes a live key of a zone's patch, as smoothly and as cheaply as
// a controller does. Zone 0 stands for the home zones. The value is as
// [patch.Patch.Number] gives it, and is kept within the key's range.
//
// The result is that of [patch.Patch.With], except that an envelope with points
// keeps them, and that modulator.feedback moves in steps of 1/32. A controller that
// had moved the key loses it until that controller moves again.
func SetParameter(zone ZoneID, parameter Parameter, value float64) Event {
	return Event{operation: setParameter, zone: zone, parameter: parameter, value: value}
}

// SetGain moves [Config].GainDB over 10 ms.
func SetGain(db float64) Event { return Event{operation: setGain, value: db} }

// SetFader moves what a knob for the action [Gain] or [BackingGain] moves: a level on top of the gain that is set.
// It does nothing for another action.
func SetFader(gain Action, db float64) Event {
	return Event{operation: setFader, Data1: Act(gain).Data1, value: db}
}

// SetTranspose changes [Config].Transpose for the notes to come.
func SetTranspose(semitones int) Event {
	return Event{operation: setTranspose, value: float64(semitones)}
}

// SetTempo changes [Config].Tempo.
func SetTempo(bpm float64) Event { return Event{operation: setTempo, value: bpm} }

// SongTempo gives the tempo of the song that is playing, in quarter notes a minute. It
// outranks [Config].Tempo until SongTempo(0) or [Reset], and MIDI clock outranks it.
func SongTempo(bpm float64) Event { return Event{operation: setSongTempo, value: bpm} }

// SongBeat says which quarter note the song is on, counted from 0. The engine counts on
// from there at the song's tempo, and keeps LFOs in beats with a free phase on that grid.
func SongBeat(beat float64) Event { return Event{operation: setSongBeat, value: beat} }

// SongTempo returns the tempo of an event that the function [SongTempo] has made.
func (e Event) SongTempo() (bpm float64, ok bool) {
	if e.operation != setSongTempo {
		return 0, false
	}
	return e.value, true
}

// ForgetPrograms returns every channel that is not a part to the home zones, which leaves a set list.
func ForgetPrograms() Event { return Event{operation: forgetPrograms} }

// LetGo takes the player's hands and feet away: keys and pedals lift, the pitch
// wheel returns to its centre, and pressure ends.
func LetGo() Event { return Event{operation: letGo} }

// Reset fades out all sound within 5 ms, tails included, and forgets all that MIDI and a song have set.
// From its frame on, the engine plays as a new one would with the present zones and settings.
func Reset() Event { return Event{operation: reset} }

// At returns the event, timed for the given frame.
func (e Event) At(frame int64) Event {
	e.Frame = frame
	return e
}

func channelMessage(kind byte, channel, data1, data2 int) Event {
	return Event{
		Status: kind | byte(min(max(channel, 1), midi.Channels)-1),
		Data1:  byte(min(max(data1, 0), 127)),
		Data2:  byte(min(max(data2, 0), 127)),
	}
}

// isMIDI reports whether a keyboard or a song could have sent the event, and it is no clock or active sensing.
func (e Event) isMIDI() bool {
	return midi.IsChannel(e.Status) || e.Status == midi.SysEx || e.Status == midi.SystemReset
}

func (e Event) kind() byte { return midi.Kind(e.Status) }

// channel counts from 0.
func (e Event) channel() int { return midi.Channel(e.Status) }

func (e Event) port() int { return int(e.Port) % sysex.Ports }

// channelNumber counts on through the ports.
func (e Event) channelNumber() int { return e.port()*midi.Channels + e.channel() }
