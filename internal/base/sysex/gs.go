package sysex

import (
	"github.com/sideband-synth/sideband/internal/base/gm"
	"github.com/sideband-synth/sideband/internal/base/midi"
)

// roland reads a model, a command, three bytes of address, the data and a checksum.
func (d decoder) roland(message string) {
	const modelGS, modelDisplay, dataSet, head = 0x42, 0x45, 0x12, 5
	switch model, command := message[0], message[1]; {
	case command != dataSet || model == modelDisplay || len(message) <= head:
	case model != modelGS:
		d.ignore(OtherDevices)
	default:
		d.gsAddressed(message[2], message[3], message[4], message[head:max(len(message)-1, head+1)]) // a lone byte has lost its checksum
	}
}

// The first bytes of GS's addresses.
const (
	gsSystem, gsUserKits    = 0x00, 0x21
	gsPatch, gsDrums        = 0x40, 0x41
	gsPatchDump, gsDrumDump = 0x48, 0x49
	// A module with two ports has the other one's this much higher.
	gsOtherPort = 0x10
)

func (d decoder) gsAddressed(high, middle, low byte, data string) {
	if high >= gsPatch+gsOtherPort && high <= gsDrumDump+gsOtherPort {
		high, d.firstPart = high-gsOtherPort, d.firstPart^midi.Channels
	}
	if high == gsPatchDump {
		d.gsDump(wide(middle, low), data)
		return
	}
	for i := 0; i < len(data) && int(low)+i <= midi.MaxData; i++ {
		d.gs(high, middle, low+byte(i), data[i:])
	}
}

// gsParts maps GS's blocks, which put the drums first, to parts.
var gsParts = [midi.Channels]int{9, 0, 1, 2, 3, 4, 5, 6, 7, 8, 10, 11, 12, 13, 14, 15}

// gs writes the first byte of data. A value of several bytes takes the rest along.
func (d decoder) gs(high, middle, low byte, data string) {
	part := d.firstPart + gsParts[middle&0x0F]
	switch group := middle >> 4; {
	case (high == gsSystem || high == gsPatch) && middle == 0 && low == 0x7F:
		d.reset(gm.GS)
	case high == gsSystem:
	case high == gsPatch && middle == 0:
		d.gsMaster(low, data)
	case high == gsPatch && middle == 1:
		d.write(gsEffects[low], WholeModule, 0, data[0])
	case high == gsPatch && middle == 2:
		d.write(gsEqualiser[low], WholeModule, 0, data[0])
	case high == gsPatch && group == 1:
		d.gsPart(part, low, data)
	case high == gsPatch && group == 2:
		d.gsSource(part, low, data[0])
	case high == gsPatch && group == 4 && low == 0x22: // the insertion effect
		d.write(ignored(Effects, 0), part, 0, data[0])
	case high == gsDrums:
		d.gsDrum(int(group&1), middle&0x0F, int(low), data[0])
	case high <= gsUserKits, high == gsDrumDump:
		d.ignore(Dumps)
	}
}

func (d decoder) gsMaster(address byte, data string) {
	switch address {
	case 0x00:
		d.setMasterTune(data)
	case 0x04:
		d.setMasterVolume(data[0])
	case 0x05:
		d.setMaster(MasterKeyShift, int(data[0]))
	case 0x06:
		d.setMaster(MasterPan, wide(data[0], 0))
	}
}

// gsEffects has the settings of the reverb, the chorus and the delay.
var gsEffects = page{
	0x30: ignored(Effects, 4), 0x31: ignored(Effects, 4), 0x32: ignored(Effects, 0), 0x33: ignored(Effects, Centre),
	0x34: ignored(Effects, Centre), 0x35: ignored(Effects, 0), 0x37: ignored(Effects, 0),
	0x38: ignored(Effects, 2), 0x39: ignored(Effects, 0), 0x3A: ignored(Effects, Centre), 0x3B: ignored(Effects, 8),
	0x3C: ignored(Effects, 80), 0x3D: ignored(Effects, 3), 0x3E: ignored(Effects, 19), 0x3F: ignored(Effects, 0),
	0x40: ignored(Effects, 0),
}

var gsEqualiser = page{0x01: ignored(Effects, Centre), 0x03: ignored(Effects, Centre)}

var gsPartPage = page{
	0x00: control(midi.CCBank), 0x01: program, 0x16: parameter(KeyShift), 0x19: control(midi.CCVolume),
	0x1A: parameter(VelocityDepth), 0x1B: parameter(VelocityOffset), 0x1D: parameter(LowestKey), 0x1E: parameter(HighestKey),
	0x1F: parameter(FirstController), 0x20: parameter(SecondController),
	0x21: control(midi.CCChorus), 0x22: control(midi.CCReverb), 0x23: parameter(Receives + Banks), 0x2C: ignored(Effects, 0),
	0x30: ignored(Vibrato, Centre), 0x31: ignored(Vibrato, Centre), 0x32: ignored(Tone, Centre), 0x33: ignored(Tone, Centre),
	0x34: ignored(Tone, Centre), 0x35: ignored(Tone, Centre), 0x36: ignored(Tone, Centre), 0x37: ignored(Vibrato, Centre),
}.withSwitches(0x03, Soft)

func (d decoder) gsPart(part int, address byte, data string) {
	const firstNote = 0x40
	switch value := data[0]; {
	case address == 0x02 && value < midi.Channels:
		d.setPart(part, Channel, d.firstPart+int(value))
	case address == 0x02:
		d.setPart(part, Channel, NoChannel)
	case address == 0x13:
		d.setPoly(part, value)
	case address == 0x15:
		d.setDrumMap(part, value)
	case address == 0x17:
		d.setDetune(part, data)
	case address == 0x1C:
		d.setPan(part, value)
	case address == 0x2A && len(data) >= 2:
		d.emit(Setting{Kind: Registered, Part: part, Number: midi.RPNFineTuning, Value: wide(value, data[1])})
	case address >= firstNote && address < firstNote+Octave:
		d.setScale(part, int(address-firstNote), value)
	default:
		d.write(gsPartPage[address], part, 0, value)
	}
}

// setDrumMap takes 0 for a melodic part, or one of two maps.
func (d decoder) setDrumMap(part int, number byte) {
	d.emit(Setting{Kind: Mode, Part: part, Value: int(gm.Melodic) + int(min(number, 2))})
}

// gsSource has sixteen addresses for each source.
func (d decoder) gsSource(part int, address, value byte) {
	const firstRate, firstDepth, secondRate = 3, 4, 7 // of the two LFOs
	switch source, destination := PartParameter(address>>4), int(address&0x0F); {
	case source >= Sources:
	case source == ByBend && destination == 0:
		d.setBendRange(part, value)
	case destination == firstRate, destination == secondRate:
		d.write(ignored(Vibrato, Centre), part, 0, value)
	case source == ByWheel && destination == firstDepth:
		d.write(ignored(Vibrato, wheelVibrato), part, 0, value)
	default:
		d.write(sourceEntry(source, destination), part, 0, value)
	}
}

var gsDrumPage = page{
	2: drum(DrumLevel), 3: drum(DrumGroup), 4: drum(DrumPan), 5: ignored(Effects, anyValue), 6: ignored(Effects, anyValue),
	7: drum(DrumStops), 8: drum(DrumSounds), 9: ignored(Effects, 0),
}

func (d decoder) gsDrum(setup int, what byte, key int, value byte) {
	const pitch, ownPitch = 1, 60 // most drums are stored at middle C
	if what == pitch {
		d.writeDrum(drum(DrumPitch), setup, key, value+Centre-ownPitch)
	} else {
		d.writeDrum(gsDrumPage[what], setup, key, value)
	}
}
