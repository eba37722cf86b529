package sysex

import "github.com/sideband-synth/sideband/internal/base/midi"

// The messages of the MIDI Tuning Standard.
const (
	keysDump       = 1
	someKeys       = 2
	keysDumpInBank = 4
	octaveDump     = 5
	fineOctaveDump = 6
	someKeysInBank = 7
	octave         = 8
	fineOctave     = 9
)

// A dump has a name of this many bytes.
const nameBytes = 16

func (d decoder) tuning(which byte, data string, isRealTime bool) {
	s := Setting{Kind: KeyTuning, IsRealTime: isRealTime}
	switch which {
	case octave, fineOctave:
		d.tuneChannels(data, which == fineOctave, isRealTime)
		return
	case keysDump, someKeys:
		s.Number, data = number(data, 1)
	case keysDumpInBank, someKeysInBank, octaveDump, fineOctaveDump:
		s.Number, data = number(data, 2)
	}
	switch which {
	case someKeys, someKeysInBank:
		var count int
		for count, data = number(data, 1); count > 0 && len(data) >= 4; count, data = count-1, data[4:] {
			s.Key = int(data[0])
			d.tuneKey(s, data[1:])
		}
	case keysDump, keysDumpInBank:
		for data = data[min(nameBytes, len(data)):]; s.Key < midi.Keys && len(data) >= 3; s.Key, data = s.Key+1, data[3:] {
			d.tuneKey(s, data)
		}
	case octaveDump, fineOctaveDump:
		notes, ok := readOctave(data[min(nameBytes, len(data)):], which == fineOctaveDump)
		for ; ok && s.Key < midi.Keys; s.Key++ {
			s.Value = max(s.Key*KeyTuningSteps+(notes[s.Key%Octave]-FineCentre)*KeyTuningSteps/FineCentre, 0)
			d.emit(s)
		}
	}
}

// number cuts so many bytes of seven bits off some data, the highest first.
func number(data string, size int) (value int, rest string) {
	size = min(size, len(data))
	for i := range size {
		value = value<<7 | int(data[i])
	}
	return value, data[size:]
}

// tuneKey reads a semitone and its fraction.
func (d decoder) tuneKey(s Setting, data string) {
	const noChange = 1<<21 - 1
	if s.Value, _ = number(data, 3); s.Value != noChange {
		d.emit(s)
	}
}

// readOctave returns a fine tuning for each note. A single byte has cents about Centre.
func readOctave(data string, isFine bool) (notes [Octave]int, ok bool) {
	for note := range notes {
		switch {
		case isFine && len(data) >= 2:
			notes[note], data = number(data, 2)
		case !isFine && len(data) >= 1:
			notes[note], data = fineOfCents(float64(data[0])-Centre), data[1:]
		default:
			return notes, false
		}
	}
	return notes, true
}

// tuneChannels reads three bytes with a bit for each channel, and their octave.
func (d decoder) tuneChannels(data string, isFine, isRealTime bool) {
	channels, data := number(data, 3)
	notes, ok := readOctave(data, isFine)
	for channel := range midi.Channels {
		for note := 0; ok && channels>>channel&1 != 0 && note < Octave; note++ {
			d.emit(Setting{Kind: Part, Part: d.firstPart + channel, Number: int(Scale) + note, Value: notes[note], IsRealTime: isRealTime})
		}
	}
}
