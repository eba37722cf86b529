package sysex

import (
	"github.com/sideband-synth/sideband/internal/base/gm"
	"github.com/sideband-synth/sideband/internal/base/midi"
)

// yamaha reads a model and then, in a change of parameters, three bytes of address and the data.
// A dump has two bytes of length before those, and a checksum after. The device's upper bits tell which it is.
func (d decoder) yamaha(device byte, message string) {
	const modelXG, masterTuning, dump, change = 0x4C, "\x27\x30\x00\x00", 0, 1
	switch command := device >> 4; {
	case command > change: // a request
	case len(message) > len(masterTuning)+1 && message[:len(masterTuning)] == masterTuning:
		d.setMaster(MasterFineTuning, fineOfCents(float64(nibbles(message[len(masterTuning):][:2])-DetuneCentre)))
	case message[0] != modelXG:
		d.ignore(OtherDevices)
	case command == change:
		d.xgAddressed(message[1:])
	case command == dump && len(message) > 3:
		d.xgAddressed(message[3 : len(message)-1])
	}
}

func (d decoder) xgAddressed(message string) {
	const head = 3
	for i := 0; head+i < len(message) && int(message[2])+i <= midi.MaxData; i++ {
		d.xg(message[0], message[1], message[2]+byte(i), message[head+i:])
	}
}

// xg writes the first byte of data. A value of several bytes takes the rest along.
func (d decoder) xg(high, middle, low byte, data string) {
	const system, effects, insertion, parts, firstSetup = 0x00, 0x02, 0x03, 0x08, 0x30
	switch {
	case high == system && middle == 0:
		d.xgSystem(low, data)
	case high == effects && middle == 1 && low == 0x5A:
		d.setMaster(SystemVariation, int(data[0]))
	case high == effects && middle == 1 && xgEffectTypes[low].exists:
		d.write(xgEffectTypes[low], WholeModule, 0, data[0])
	case high == effects, high == insertion:
		d.ignore(Effects)
	case high == parts && middle < midi.Channels:
		d.xgPart(d.firstPart+int(middle), low, data)
	case high == parts && middle < Parts: // a module with several ports numbers its parts through them
		d.firstPart = 0
		d.xgPart(int(middle), low, data)
	case high >= firstSetup && int(high) < firstSetup+gm.Setups:
		d.writeDrum(xgDrumPage[low], int(high-firstSetup), int(middle), data[0])
	}
}

func (d decoder) xgSystem(address byte, data string) {
	switch value := data[0]; address {
	case 0x00:
		d.setMasterTune(data)
	case 0x04:
		d.setMasterVolume(value)
	case 0x05:
		d.setMaster(MasterAttenuation, int(value))
	case 0x06:
		d.setMaster(MasterKeyShift, int(value))
	case 0x7D:
		d.emit(Setting{Kind: ResetSetup, Part: int(value) % gm.Setups})
	case 0x7E, 0x7F: // XG system on, and the reset of all parameters
		d.reset(gm.XG)
	}
}

// xgEffectTypes has those of the reverb, the chorus and the variation effect.
var xgEffectTypes = page{
	0x00: ignored(Effects, 1), 0x01: ignored(Effects, 0), 0x20: ignored(Effects, 0x41), 0x21: ignored(Effects, 0),
	0x40: ignored(Effects, 5), 0x41: ignored(Effects, 0),
}

var xgPartPage = func() page {
	p := page{
		0x01: control(midi.CCBank), 0x02: control(midi.CCBankLow), 0x03: program, 0x08: parameter(KeyShift),
		0x0B: control(midi.CCVolume), 0x0C: parameter(VelocityDepth), 0x0D: parameter(VelocityOffset),
		0x0F: parameter(LowestKey), 0x10: parameter(HighestKey), 0x11: parameter(DryLevel),
		0x12: control(midi.CCChorus), 0x13: control(midi.CCReverb), 0x14: control(midi.CCVariation),
		0x15: ignored(Vibrato, Centre), 0x16: ignored(Vibrato, Centre), 0x17: ignored(Vibrato, Centre),
		0x18: ignored(Tone, Centre), 0x19: ignored(Tone, Centre), 0x1A: ignored(Tone, Centre), 0x1B: ignored(Tone, Centre),
		0x1C: ignored(Tone, Centre), 0x59: parameter(FirstController), 0x60: parameter(SecondController),
		0x67: control(midi.CCGlide), 0x68: control(midi.CCGlideTime),
		0x69: ignored(Tone, Centre), 0x6A: ignored(Tone, Centre), 0x6B: ignored(Tone, Centre), 0x6C: ignored(Tone, Centre),
		0x6D: parameter(LowestVelocity), 0x6E: parameter(HighestVelocity), 0x72: ignored(Tone, Centre), 0x73: ignored(Tone, Centre),
	}.withSwitches(0x30, Banks)
	const destinations = 6
	for source, first := range [Sources]int{
		ByWheel: 0x1D, ByBend: 0x23, ByPressure: 0x4D, ByKeyPressure: 0x53, ByFirstController: 0x5A, BySecondController: 0x61,
	} {
		for destination := range destinations {
			p[first+destination] = sourceEntry(PartParameter(source), destination)
		}
	}
	p[0x20] = ignored(Vibrato, wheelVibrato)
	return p
}()

// xgModes has the modes by their values.
var xgModes = [...]gm.Mode{gm.Melodic, gm.Drums, gm.FirstSetup, gm.FirstSetup + 1, gm.FirstSetup + 2, gm.FirstSetup + 3}

func (d decoder) xgPart(part int, address byte, data string) {
	const firstNote = 0x41
	switch value := data[0]; {
	case address == 0x04 && value < midi.Channels:
		d.setPart(part, Channel, d.firstPart+int(value))
	case address == 0x04:
		d.setPart(part, Channel, min(int(value), NoChannel))
	case address == 0x05:
		d.setPoly(part, value)
	case address == 0x07:
		d.emit(Setting{Kind: Mode, Part: part, Value: int(xgModes[min(int(value), len(xgModes)-1)])})
	case address == 0x09:
		d.setDetune(part, data)
	case address == 0x0E:
		d.setPan(part, value)
	case address == 0x23:
		d.setBendRange(part, value)
	case address == 0x67:
		d.write(xgPartPage[address], part, 0, min(value, 1)*midi.MaxData)
	case address >= firstNote && address < firstNote+Octave:
		d.setScale(part, int(address-firstNote), value)
	default:
		d.write(xgPartPage[address], part, 0, value)
	}
}

var xgDrumPage = page{
	0x00: drum(DrumPitch), 0x01: drum(DrumFinePitch), 0x02: drum(DrumLevel), 0x03: drum(DrumGroup), 0x04: drum(DrumPan),
	0x05: ignored(Effects, anyValue), 0x06: ignored(Effects, anyValue), 0x07: ignored(Effects, midi.MaxData),
	0x09: drum(DrumStops), 0x0A: drum(DrumSounds),
	0x0B: ignored(Tone, Centre), 0x0C: ignored(Tone, Centre), 0x0D: ignored(Tone, Centre), 0x0E: ignored(Tone, Centre),
	0x0F: ignored(Tone, Centre),
}
