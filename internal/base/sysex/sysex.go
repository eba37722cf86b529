// Package sysex reads the System Exclusive messages of the universal, GS and XG kinds
// as settings of a sound module. It keeps no state and never allocates.
//
// Neither device numbers nor checksums are checked: songs that were made for
// software players often have them wrong.
package sysex

import (
	"github.com/sideband-synth/sideband/internal/base/gm"
	"github.com/sideband-synth/sideband/internal/base/midi"
)

// A Setting is one thing that a message sets.
type Setting struct {
	Kind Kind
	// Part counts on through the ports, sixteen to each.
	Part int
	Key  int
	// Number says which of its kind it is.
	Number int
	Value  int
	// IsRealTime says that it also retunes the notes that are sounding.
	IsRealTime bool
}

// A Kind says what a Setting's other fields mean.
type Kind uint8

// The kinds.
const (
	Reset      Kind = iota // to the gm.Standard in Value
	LeaveGM                // forgets the standard, and nothing else
	Master                 // Number is a MasterParameter
	Part                   // Number is a PartParameter
	Mode                   // Value is the part's gm.Mode
	Control                // Number is a controller of the part
	Program                // of the part
	Registered             // Number is a registered parameter of the part, with a Value of 14 bits
	Drum                   // Number is a DrumParameter of the part's Key
	SetupDrum              // the same for a drum setup, whose number from 0 is in Part
	ResetSetup             // of the drum setup in Part
	KeyTuning              // Number is a tuning program, 128 to a bank, and Value the Key's pitch in KeyTuningSteps
	Ignored                // Number is a Feature that could be heard, in a Part or in the WholeModule
)

// WholeModule is the Part of what is Ignored and belongs to none.
const WholeModule = -1

// KeyTuningSteps is how many steps of a KeyTuning make a semitone. They count from key 0.
const KeyTuningSteps = 1 << 14

// A Feature is something that real modules do and Sideband does not.
type Feature int

// The features.
const (
	Tone Feature = iota
	Vibrato
	Effects
	Dumps
	OtherDevices
)

// The first byte of a message.
const (
	roland            = 0x41
	yamaha            = 0x43
	nonCommercial     = 0x7D
	universal         = 0x7E
	universalRealTime = 0x7F
)

// Decode gives emit the settings of a message that has come through a port, counted
// from 0. body is the bytes between 0xF0 and 0xF7. A message that is cut short sets what it has.
func Decode(body string, port int, emit func(Setting)) {
	const shortest = 4
	if len(body) < shortest {
		return
	}
	for i := range len(body) {
		if body[i] > midi.MaxData {
			return
		}
	}
	d := decoder{port * midi.Channels, emit}
	switch maker, device, rest := body[0], body[1], body[2:]; maker {
	case universal, universalRealTime:
		d.universal(rest, maker == universalRealTime)
	case roland:
		d.roland(rest)
	case yamaha:
		d.yamaha(device, rest)
	case nonCommercial:
	default:
		d.ignore(OtherDevices)
	}
}

// StatusOf returns the status of an event that carries a message: midi.SystemReset for
// a reset, and otherwise midi.SysEx. acts is false if the message sets nothing.
func StatusOf(body string) (status byte, acts bool) {
	status = midi.SysEx
	Decode(body, 0, func(s Setting) {
		acts = acts || s.Kind != Ignored
		if s.Kind == Reset {
			status = midi.SystemReset
		}
	})
	return status, acts
}

type decoder struct {
	firstPart int // of the port
	emit      func(Setting)
}

func (d decoder) reset(to gm.Standard) { d.emit(Setting{Kind: Reset, Value: int(to)}) }

func (d decoder) ignore(feature Feature) {
	d.emit(Setting{Kind: Ignored, Part: WholeModule, Number: int(feature)})
}

func (d decoder) setMaster(p MasterParameter, value int) {
	d.emit(Setting{Kind: Master, Number: int(p), Value: value})
}

func (d decoder) setPart(part int, p PartParameter, value int) {
	d.emit(Setting{Kind: Part, Part: part, Number: int(p), Value: value, IsRealTime: true})
}

// wide joins two bytes into 14 bits.
func wide(high, low byte) int { return int(high)<<7 | int(low) }

// nibbles joins bytes that hold four bits each, the highest first.
func nibbles(data string) (value int) {
	for i := range len(data) {
		value = value<<4 | int(data[i]&0x0F)
	}
	return value
}

// fineOfCents gives cents as a 14-bit tuning has them, where 8192 steps make a semitone.
func fineOfCents(cents float64) int { return int(FineCentre + cents*FineCentre/100 + 0.5) }
