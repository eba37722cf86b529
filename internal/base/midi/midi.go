// Package midi holds the numbers of MIDI 1.0, and a parser that cuts a stream
// of bytes into messages.
//
// The constants are untyped, so that each serves as a byte of a message and as
// an index alike.
package midi

// The kinds of message: the high four bits of a status byte. In all but System
// the low four bits are the channel.
const (
	NoteOff     = 0x80
	NoteOn      = 0x90
	KeyPressure = 0xA0 // on one key
	Control     = 0xB0
	Program     = 0xC0
	Pressure    = 0xD0 // on the whole channel
	Bend        = 0xE0
	System      = 0xF0
)

// The statuses of system messages. Those from Clock up are real-time messages:
// single bytes that may come in the middle of any other message.
const (
	SysEx         = 0xF0
	TimeCode      = 0xF1
	SongPosition  = 0xF2
	SongSelect    = 0xF3
	EndOfSysEx    = 0xF7
	Clock         = 0xF8
	Start         = 0xFA
	Continue      = 0xFB
	Stop          = 0xFC
	ActiveSensing = 0xFE
	SystemReset   = 0xFF
)

const (
	// Channels is how many channels one cable carries.
	Channels = 16
	// Keys is how many note numbers there are.
	Keys = 128
	// MaxData is the largest data byte.
	MaxData = 0x7F
	// BendCentre is the 14-bit value of a pitch wheel at rest.
	BendCentre = 8192
	// Macros is how many controllers a DAW can move as parameters.
	Macros = 8
	// ClocksPerBeat is how many Clock messages make a quarter note.
	ClocksPerBeat = 24
)

// Tempos, in quarter notes a minute: that of a song which gives none, and the range that Sideband follows.
const (
	DefaultTempo = 120
	MinTempo     = 15
	MaxTempo     = 999
)

// Controller numbers. A name that ends in Low carries the low seven bits of its
// namesake.
const (
	CCBank       = 0
	CCWheel      = 1
	CCBreath     = 2
	CCFoot       = 4
	CCGlideTime  = 5
	CCData       = 6 // sets the selected RPN or NRPN
	CCVolume     = 7
	CCPan        = 10
	CCExpression = 11
	CCBankLow    = 32
	CCDataLow    = 38
	CCSustain    = 64
	CCGlide      = 65
	CCSostenuto  = 66
	CCSoft       = 67
	CCLegato     = 68
	CCHold2      = 69
	CCTimbre     = 74
	CCGlideFrom  = 84 // the key that the next note glides from
	CCReverb     = 91
	CCChorus     = 93
	CCVariation  = 94 // the send to XG's third effect, or to GS's delay
	CCIncrement  = 96
	CCDecrement  = 97
	CCNRPNLow    = 98
	CCNRPN       = 99
	CCRPNLow     = 100
	CCRPN        = 101
	CCFirstMacro = 102 // MIDI leaves it and the rest of the Macros undefined
)

// Channel mode messages, which travel as controllers.
const (
	CCSoundOff      = 120
	CCResetControls = 121
	CCLocal         = 122
	CCNotesOff      = 123
	CCMono          = 126
	CCPoly          = 127
)

// Registered parameter numbers, which CCRPN and CCRPNLow select.
const (
	RPNBendRange     = 0
	RPNFineTuning    = 1
	RPNCoarseTuning  = 2
	RPNTuningProgram = 3
	RPNTuningBank    = 4
	RPNVibratoRange  = 5
	RPNMPE           = 6
)

// Kind returns the kind of message that a status byte begins, such as NoteOn.
func Kind(status byte) byte { return status & 0xF0 }

// Channel returns the channel of a status byte, counted from 0.
func Channel(status byte) int { return int(status & 0x0F) }

// IsTiming reports whether a status is that of the clock or its transport.
func IsTiming(status byte) bool {
	switch status {
	case Clock, Start, Continue, Stop, SongPosition:
		return true
	}
	return false
}

// IsDown reports whether a controller's value means that a pedal is down or a
// switch is on.
func IsDown(value byte) bool { return value >= 64 }

// The high halves of the non-registered parameters that GS and XG give a drum. The low half is its key.
const (
	NRPNDrumPitch     = 0x18
	NRPNDrumFinePitch = 0x19
	NRPNDrumLevel     = 0x1A
	NRPNDrumPan       = 0x1C
)

// IsParameterEntry reports whether a controller selects an RPN or an NRPN, or enters its value.
func IsParameterEntry(controller byte) bool {
	return controller == CCData || controller == CCDataLow || controller >= CCIncrement && controller <= CCRPN
}
