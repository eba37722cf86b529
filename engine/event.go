package engine

// An Event is one MIDI message, with the time at which it acts and the
// keyboard or song that it came from.
type Event struct {
	// Frame is the time on the engine's clock, which counts the frames rendered.
	// An event whose frame has passed acts at once.
	Frame int64
	// Source tells keyboards apart. Keys and pedals are tracked by source, so
	// two keyboards may share a channel.
	Source uint16
	// Status, Data1 and Data2 are the message's bytes: any channel message,
	// active sensing (0xFE) or system reset (0xFF). The undefined 0xF9 and 0xFD
	// belong to ToggleRotor and Release. Others are ignored.
	Status, Data1, Data2 byte
}

// The upper half of a channel message's status byte.
const (
	statusNoteOff     = 0x80
	statusNoteOn      = 0x90
	statusKeyPressure = 0xA0
	statusControl     = 0xB0
	statusProgram     = 0xC0
	statusPressure    = 0xD0
	statusBend        = 0xE0
	statusSystem      = 0xF0
	statusSensing     = 0xFE
	statusReset       = 0xFF

	// MIDI leaves these undefined, so no keyboard's message is mistaken for them.
	statusToggleRotor  = 0xF9
	statusReleaseInput = 0xFD
)

const bendCentre = 8192

// NoteOn presses a key. Channels run from 1 to 16, and key 69 is A4.
func NoteOn(channel, key, velocity int) Event {
	return message(statusNoteOn, channel, key, velocity)
}

// NoteOff lifts a key.
func NoteOff(channel, key int) Event {
	return message(statusNoteOff, channel, key, 0)
}

// ControlChange moves a controller to a value from 0 to 127.
func ControlChange(channel, controller, value int) Event {
	return message(statusControl, channel, controller, value)
}

// ProgramChange chooses a patch, counted from 0.
func ProgramChange(channel, program int) Event {
	return message(statusProgram, channel, program, 0)
}

// PitchBend moves the pitch wheel to a position from -8192 to 8191.
func PitchBend(channel, position int) Event {
	value := min(max(position+bendCentre, 0), 2*bendCentre-1)
	return message(statusBend, channel, value&0x7F, value>>7)
}

// Release lifts every key and pedal that a source holds, as when its keyboard
// is unplugged or its song ends.
func Release(source uint16) Event {
	return Event{Source: source, Status: statusReleaseInput}
}

// ToggleRotor changes the rotary speaker of the channel last played between slow
// and fast, however its patch is wired.
func ToggleRotor() Event { return Event{Status: statusToggleRotor} }

// At returns the event, timed for the given frame.
func (e Event) At(frame int64) Event {
	e.Frame = frame
	return e
}

func message(kind byte, channel, data1, data2 int) Event {
	return Event{
		Status: kind | byte(min(max(channel, 1), 16)-1),
		Data1:  byte(min(max(data1, 0), 127)),
		Data2:  byte(min(max(data2, 0), 127)),
	}
}

func (e Event) kind() byte { return e.Status & 0xF0 }

// channel counts from 0.
func (e Event) channel() int { return int(e.Status & 0x0F) }
