package sysex

import "github.com/sideband-synth/sideband/internal/base/midi"

// The middles of a 7-bit and of a 14-bit value. A fine tuning reaches a semitone each way.
const (
	Centre     = 64
	FineCentre = 1 << 13
	topWide    = 1<<14 - 1
)

// Ports is how many a song may use, and Parts how many those have.
const (
	Ports = 4
	Parts = Ports * midi.Channels
)

// A Range is a parameter's value after a reset, and its highest. The lowest is 0.
type Range struct{ Initial, Max int }

var (
	centred = Range{Centre, midi.MaxData}
	fine    = Range{FineCentre, topWide}
	empty   = Range{0, midi.MaxData}
	full    = Range{midi.MaxData, midi.MaxData}
)

// A MasterParameter belongs to a whole module. Snapshots keep these numbers, and those of the other parameters.
type MasterParameter int

// The master parameters.
const (
	MasterVolume      MasterParameter = 0 // 14 bits
	MasterAttenuation MasterParameter = 1
	MasterPan         MasterParameter = 2 // 14 bits
	MasterFineTuning  MasterParameter = 3
	MasterTuning      MasterParameter = 4 // semitones about Centre, for sounding notes too
	MasterKeyShift    MasterParameter = 5 // keys about Centre
	// SystemVariation is a switch that gives XG's parts sends to the variation effect. Only then does DryLevel count.
	SystemVariation MasterParameter = 6
)

// MasterRanges has the range of each.
var MasterRanges = [...]Range{
	MasterVolume: {topWide, topWide}, MasterAttenuation: empty, MasterPan: fine,
	MasterFineTuning: fine, MasterTuning: centred, MasterKeyShift: centred, SystemVariation: {0, 1},
}

// A PartParameter is a setting of one part that no controller has.
type PartParameter int

// The part parameters.
const (
	// Channel is the one that the part hears, counted as parts are; or OwnChannel, or NoChannel.
	Channel         PartParameter = 0
	KeyShift        PartParameter = 1
	Detune          PartParameter = 2 // tenths of a hertz about DetuneCentre
	VelocityDepth   PartParameter = 3
	VelocityOffset  PartParameter = 4
	LowestKey       PartParameter = 5
	HighestKey      PartParameter = 6
	LowestVelocity  PartParameter = 7
	HighestVelocity PartParameter = 8
	DryLevel        PartParameter = 9
	VariationSend   PartParameter = 10
	RandomPan       PartParameter = 11 // a switch
	// FirstController and SecondController are the numbers of those two Sources.
	FirstController  PartParameter = 12
	SecondController PartParameter = 13

	// Each of these is the first of several.
	Scale     PartParameter = 14 // a fine tuning for each note of the octave, from C
	Receives  PartParameter = 26 // a switch for each Message
	Pitch     PartParameter = 43 // for each Source, semitones about Centre at its top
	Amplitude PartParameter = 49 // for each Source, from silence at 0 to twice the level

	PartParameters = 55
)

// The values of Channel that are none.
const (
	NoChannel  = Parts
	OwnChannel = Parts + 1
)

// DetuneCentre is no Detune.
const DetuneCentre = 0x80

// Octave is how many notes a Scale has.
const Octave = 12

// The messages that a part can be deaf to, in the order of both GS and XG. Each adds to Receives.
const (
	Bends        PartParameter = 0
	Pressure     PartParameter = 1
	Programs     PartParameter = 2
	Controls     PartParameter = 3
	KeyPressure  PartParameter = 4
	Notes        PartParameter = 5
	RPNs         PartParameter = 6
	NRPNs        PartParameter = 7
	Wheel        PartParameter = 8
	Volume       PartParameter = 9
	Pan          PartParameter = 10
	Expression   PartParameter = 11
	Sustain      PartParameter = 12
	Glide        PartParameter = 13
	Sostenuto    PartParameter = 14
	Soft         PartParameter = 15
	Banks        PartParameter = 16
	messageKinds               = 17
)

// The sources that can move a part's pitch and level, in the order of GS. Each adds to Pitch or Amplitude.
const (
	ByWheel            PartParameter = 0
	ByBend             PartParameter = 1 // its pitch is the bend range, and not kept here
	ByPressure         PartParameter = 2
	ByKeyPressure      PartParameter = 3
	ByFirstController  PartParameter = 4
	BySecondController PartParameter = 5
	Sources                          = 6
)

// PartRanges has the range of each.
var PartRanges = func() [PartParameters]Range {
	ranges := [PartParameters]Range{
		Channel: {OwnChannel, OwnChannel}, KeyShift: centred, Detune: {DetuneCentre, 0xFF},
		VelocityDepth: centred, VelocityOffset: centred, LowestKey: empty, HighestKey: full,
		LowestVelocity: empty, HighestVelocity: full, DryLevel: full, VariationSend: empty, RandomPan: {0, 1},
		FirstController: {16, midi.CCSoundOff - 1}, SecondController: {17, midi.CCSoundOff - 1},
	}
	fill := func(first PartParameter, count int, r Range) {
		for i := range count {
			ranges[int(first)+i] = r
		}
	}
	fill(Scale, Octave, fine)
	fill(Receives, messageKinds, Range{1, 1})
	fill(Pitch, Sources, centred)
	fill(Amplitude, Sources, centred)
	return ranges
}()

// A DrumParameter is a setting of one key of a kit.
type DrumParameter int

// The drum parameters.
const (
	DrumPitch     DrumParameter = 0 // semitones about Centre
	DrumFinePitch DrumParameter = 1 // cents about Centre
	DrumLevel     DrumParameter = 2 // as a channel's volume
	DrumGain      DrumParameter = 3 // linear, with 1 at Centre
	DrumPan       DrumParameter = 4 // as a channel's pan; or RandomDrumPan, or OwnDrumPan
	DrumSounds    DrumParameter = 5 // a switch
	DrumStops     DrumParameter = 6 // a switch: a note-off ends it
	DrumGroup     DrumParameter = 7 // keys of one group cut each other off; 0 is none
)

// The values of DrumPan that are no place.
const (
	RandomDrumPan = 0
	OwnDrumPan    = midi.MaxData + 1
)

// DrumRanges has the range of each.
var DrumRanges = [...]Range{
	DrumPitch: centred, DrumFinePitch: centred, DrumLevel: full, DrumGain: centred,
	DrumPan: {OwnDrumPan, OwnDrumPan}, DrumSounds: {1, 1}, DrumStops: {0, 1}, DrumGroup: empty,
}
