package midi

// The kinds of meta event in a Standard MIDI File. Each follows the byte Meta.
const (
	Meta           = 0xFF
	MetaText       = 0x01
	MetaMarker     = 0x06
	MetaDeviceName = 0x09
	MetaPort       = 0x21
	MetaEndOfTrack = 0x2F
	MetaPrivate    = 0x7F // sequencer-specific
)

// The limits of a file that Sideband reads.
const (
	MaxFileBytes  = 32 << 20
	MaxFileEvents = 4_000_000
	MaxFileHours  = 12
)

// A take is a file that Sideband has recorded. These are the texts of its meta
// events, which docs/midi-files.md describes.
const (
	// TakeSignature is the text event with which a take begins.
	TakeSignature = "Sideband take, format 1"

	// MarkerPrefix begins each marker. An action's name or another of these follows it.
	MarkerPrefix  = "sideband: "
	MarkerEntry   = "entry " // and a number from 1
	MarkerRotor   = "rotor"
	MarkerRelease = "release"
	MarkerReset   = "reset"

	// A sequencer-specific event begins with 0x7D, the maker's number for non-commercial use.
	PrivatePadding  = "\x7DP"
	PrivateSnapshot = "\x7DS" // and the engine's state, encoded
	PrivateSource   = "\x7DI" // and the present device's number in that state, in decimal
)

// IsStrike reports whether the message presses a key.
func (m Message) IsStrike() bool { return Kind(m.Status) == NoteOn && m.Data2 > 0 }

// IsLift reports whether the message lifts a key.
func (m Message) IsLift() bool {
	return Kind(m.Status) == NoteOff || Kind(m.Status) == NoteOn && m.Data2 == 0
}

// MovesPedal reports whether the message is from a pedal that holds or softens notes.
func (m Message) MovesPedal() bool {
	return Kind(m.Status) == Control && (m.Data1 == CCSustain || m.Data1 == CCSostenuto || m.Data1 == CCSoft || m.Data1 == CCHold2)
}
