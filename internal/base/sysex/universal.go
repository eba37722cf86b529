package sysex

import (
	"github.com/sideband-synth/sideband/internal/base/gm"
	"github.com/sideband-synth/sideband/internal/base/midi"
)

// universal reads two numbers that name the message, and its data.
func (d decoder) universal(message string, isRealTime bool) {
	const deviceControl, tuning, generalMIDI, destinations, keyControl = 0x04, 0x08, 0x09, 0x09, 0x0A
	switch group, which, data := message[0], message[1], message[2:]; {
	case group == tuning:
		d.tuning(which, data, isRealTime)
	case !isRealTime && group == generalMIDI:
		d.switchGM(which)
	case !isRealTime || len(data) < 2:
	case group == deviceControl:
		d.deviceControl(which, data[1], data[0])
	case group == destinations:
		d.destinations(which, d.firstPart+midi.Channel(data[0]), data[1:])
	case group == keyControl && which == 1:
		d.keyControl(d.firstPart+midi.Channel(data[0]), int(data[1]), data[2:])
	}
}

func (d decoder) switchGM(which byte) {
	switch which {
	case 1:
		d.reset(gm.GM1)
	case 2:
		d.emit(Setting{Kind: LeaveGM})
	case 3:
		d.reset(gm.GM2)
	}
}

func (d decoder) deviceControl(which, high, low byte) {
	switch which {
	case 1:
		if high == midi.MaxData { // many songs leave the low half at 0, and mean full volume
			low = high
		}
		d.setMaster(MasterVolume, wide(high, low))
	case 2:
		d.setMaster(MasterPan, wide(high, low))
	case 3:
		d.setMaster(MasterFineTuning, wide(high, low))
	case 4:
		d.setMaster(MasterTuning, int(high))
	case 5:
		d.ignore(Effects)
	}
}

// destinations reads pairs of a destination and a depth, for pressure or for the controller that comes first.
// They take the place of all that the source had.
func (d decoder) destinations(which byte, part int, pairs string) {
	var source PartParameter
	switch which {
	case 1:
		source = ByPressure
	case 2:
		source = ByKeyPressure
	case 3:
		d.setPart(part, FirstController, int(pairs[0]))
		source, pairs = ByFirstController, pairs[1:]
	default:
		return
	}
	d.setPart(part, Pitch+source, Centre)
	d.setPart(part, Amplitude+source, Centre)
	for ; len(pairs) >= 2; pairs = pairs[2:] {
		d.write(sourceEntry(source, int(pairs[0])), part, 0, pairs[1])
	}
}

// keyControl reads pairs of a controller and its value, for one drum.
func (d decoder) keyControl(part, key int, pairs string) {
	const fineTuning, coarseTuning = 0x78, 0x79
	set := func(p DrumParameter, value int) {
		d.emit(Setting{Kind: Drum, Part: part, Key: key, Number: int(p), Value: value})
	}
	for ; len(pairs) >= 2; pairs = pairs[2:] {
		switch value := int(pairs[1]); pairs[0] {
		case midi.CCVolume:
			set(DrumGain, value)
		case midi.CCPan:
			set(DrumPan, max(value, 1))
		case fineTuning:
			set(DrumFinePitch, value)
		case coarseTuning:
			set(DrumPitch, value)
		case midi.CCReverb, midi.CCChorus:
			d.ignore(Effects)
		default:
			d.write(ignored(Tone, Centre), part, key, pairs[1])
		}
	}
}
