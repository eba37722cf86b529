package patch

import (
	"slices"

	"github.com/sideband-synth/sideband/internal/base/effect"
	"github.com/sideband-synth/sideband/internal/base/midi"
	"github.com/sideband-synth/sideband/internal/base/param"
	"github.com/sideband-synth/sideband/patch/internal/limit"
)

// params declares the whole patch format. Parsing, validation, With, TOML, control
// targets, the views and the reference page all follow from it.
//
// A declaration starts with the parameter's ID, which is never changed or used again.
// Two tables that share declarations each add a base of their own.
var params = slices.Concat(
	in("", "Patch", patchParams()),
	perLayer(slices.Concat(
		in("", "Sound", pairParams()),
		in("carrier", "Carrier", oscillatorParams(200), carrierParams()),
		in("modulator", "Modulator", oscillatorParams(300), modulatorParams()),
		in("amp", "Amplitude", envelopeParams(400, "0.002", "0.05", "1")),
		in("index", "Index", indexParams(), envelopeParams(500, "0", "", "0")),
		in("pitch", "Pitch envelope", pitchParams(), envelopeParams(1700, "0", "", "0")),
		in(filterTable, "Filter", filterParams(), envelopeParams(1600, "0", "", "0")),
		in("unison", "Unison", unisonParams()),
		in("lfo", "LFO", lfoParams()),
	)),
	in(organTable, "Organ", organParams()),
	effectParams(),
	in("control.NAME", "Control", controlParams()),
)

const (
	newestFormat = 1
	filterTable  = "filter"
)

// envelopeTables are the tables that have the keys of envelopeParams.
var envelopeTables = []string{"amp", "index", "pitch", filterTable}

var (
	gain             = param.Scale{Taper: param.Logarithmic, Step: 0.05, StepGrows: true, Reach: 1}
	frequencyRatio   = param.Scale{Taper: param.Logarithmic, Step: 0.1, Reach: 10}
	modulationIndex  = param.Scale{Taper: param.Logarithmic, Step: 0.1, StepGrows: true, Reach: 10}
	semitones        = param.Scale{Unit: "semitones", Taper: param.Logarithmic, Step: 1, Reach: 10}
	cents            = param.Scale{Unit: "cents", Taper: param.Logarithmic, Step: 1, StepGrows: true, Reach: 100}
	degrees          = param.Scale{Unit: "degrees", Step: 15, Reach: 10}
	decibelsAnOctave = param.Scale{Unit: "dB/octave", Step: 0.5, Reach: 10}
	octaves          = param.Scale{Unit: "octaves", Step: 0.1, Reach: 4}
	cutoffHertz      = param.Scale{Unit: "Hz", Taper: param.Logarithmic, Step: 1, StepGrows: true}
	resonance        = param.Scale{Taper: param.Logarithmic, Step: 0.1, StepGrows: true, Reach: 10}
)

func patchParams() []Param {
	return []Param{
		integer(1, "format", 1, newestFormat, "1", "Version of the patch format"),
		words(2, "name", "", "Name to show; without it, the file's name"),
		words(3, "category", "", "Family of sounds that the patch is listed under"),
		words(4, "description", "", "What it sounds like and how to play it"),
		number(5, "bend_range", semitones, 0, 96, "2", "Reach of the pitch wheel, each way"),
		choice(6, "play", "poly", "Chords, one note at a time, or one note with no new attack when keys overlap", "poly", "mono", "legato"),
		number(7, "glide", param.Seconds, 0, 10, "0", "Time to slide from the previous note's pitch"),
		choice(8, "damper", "switch", "Whether the sustain pedal holds notes or not, or lifts a piano's dampers by degrees", "switch", "continuous"),
	}
}

func pairParams() []Param {
	return []Param{
		choice(101, "mode", "pm", "How the modulator acts on the carrier", "pm", "fm", "am", "ring", "formant", "stretch"),
		choice(102, "shape", "gauss", "Shape of the pulse in formant mode", "gauss", "cauchy"),
		number(103, "level", gain, 0, 16, "1", "Linear gain; 1 peaks at -12 dBFS. A layer's multiplies the patch's").smoothed(),
		number(104, "pan", param.Amount, -1, 1, "0", "Position from left to right").smoothed(),
		number(105, "transpose", semitones.Linear(), -48, 48, "0", "Shift of the key's pitch"),
		words(106, "choke", "", "Group, by number or name, whose notes cut each other off; 0 is none").readBy(readGroup),
		list(107, "keys", 0, midi.MaxData, "[0, 127]", `Lowest and highest key that sound, as numbers or names ("C4" is 60)`, (*param.Param).ReadKeys),
		list(108, "velocities", 1, midi.MaxData, "[1, 127]", "Lowest and highest velocity that sound", (*param.Param).ReadSpan),
	}
}

func oscillatorParams(base uint32) []Param {
	return []Param{
		number(base+1, "ratio", frequencyRatio, 0, 256, "1", "Frequency as a multiple of the key's").smoothed(),
		number(base+2, "hz", param.Hertz, 0, 24000, "", "Fixed frequency, in place of a ratio").smoothed().startingAt(440),
		number(base+3, "detune", cents.Linear(), -4800, 4800, "0", "Shift of the frequency").smoothed(),
		number(base+4, "phase", degrees, -360, 360, "0", `Phase at the note's start, or "free" to follow the engine's clock`).readBy(readPhase),
		number(base+5, "random_hz", param.Hertz, 0, 10000, "0", "Standard deviation of an offset drawn for each note"),
	}
}

func carrierParams() []Param {
	return []Param{
		list(251, "harmonics", -100, 100, "[1]", "Stretch mode: amplitudes of the wave's harmonics, from the first, scaled so that their sizes sum to 1", readHarmonics),
		toggle(252, "lock", "false", "Formant mode: blend the modulator's two nearest harmonics, to stay in tune on any key"),
	}
}

func modulatorParams() []Param {
	return []Param{
		choice(351, "wave", "sine", "Waveform; noise is low-passed at the modulator's frequency", "sine", "triangle", "square", "saw", "noise"),
		number(352, "feedback", param.Amount, 0, 1, "0", "Bends the sine towards a saw; other waves ignore it").smoothed(),
	}
}

func indexParams() []Param {
	return []Param{
		number(551, "min", modulationIndex, 0, 1000, "0", "Index where the envelope is at 0").smoothed(),
		number(552, "max", modulationIndex, 0, 1000, "0", "Index where the envelope is at 1").smoothed(),
	}
}

func pitchParams() []Param {
	return []Param{
		number(1751, "depth", semitones.Linear(), -96, 96, "0", "Shift of carrier and modulator where the envelope is at 1").smoothed(),
	}
}

func filterParams() []Param {
	return []Param{
		choice(1651, "type", "lowpass", "Band that passes; off lets a layer do without the patch's filter", "lowpass", "highpass", "bandpass", "off"),
		integer(1652, "poles", 2, 4, "2", "Either 2, for a slope of 12 dB an octave, or 4, for 24").readBy(readPoles).inStepsOf(2),
		number(1653, "cutoff", cutoffHertz, 20, 20000, "2000", "Corner or centre of the band, at key 60 and with the envelope at 0").smoothed(),
		number(1654, "q", resonance, 0.5, 40, "0.707", "Resonance, as the gain at the cutoff").smoothed(),
		number(1655, "key_track", param.Amount, 0, 1, "0", "How much the cutoff follows the pitch, from key 60").smoothed(),
		number(1656, "depth", octaves, -10, 10, "0", "Shift of the cutoff where the envelope is at 1").smoothed(),
	}
}

func unisonParams() []Param {
	return []Param{
		integer(1801, "count", 1, 8, "1", "How many copies of the pair play"),
		number(1802, "detune", cents, 0, 1200, "12", "The outermost copies lie this far either side, and the rest evenly between").smoothed(),
		number(1803, "spread", param.Amount, 0, 1, "0", "How far apart the copies stand, from left to right").smoothed(),
	}
}

func envelopeParams(base uint32, attack, release, velocity string) []Param {
	return []Param{
		number(base+1, "delay", param.Seconds, 0, 600, "0", "Wait before the attack").smoothed(),
		number(base+2, "attack", param.Seconds, 0, 600, attack, "Time of the linear rise from 0 to 1").smoothed(),
		number(base+3, "decay", param.Seconds, 0, 1000, "", "Time to fall 60 dB of the way to sustain; without it, no decay").smoothed().startingAt(1),
		number(base+4, "sustain", param.Amount, 0, 1, "1", "Level that the decay tends to; the default is 0 where decay is given").smoothed(),
		number(base+5, "release", param.Seconds, 0, 1000, release, "Time to fall 60 dB after key-up; an envelope without one ignores key-up").smoothed().startingAt(1),
		list(base+6, "points", 0, 3600, "", "Breakpoints [[time, level], ...] in place of delay, attack, decay and sustain", readPoints),
		choice(base+7, "curve", "linear", "Shape of the lines between points", "linear", "exp"),
		integer(base+8, "hold", 1, limit.Points, "", "Point to wait on while the key is down, counted from 1").startingAt(1),
		list(base+9, "loop", 1, limit.Points, "", "First and last point to repeat while the key is down", readLoop),
		toggle(base+10, "one_shot", "false", "Ignore key-up"),
		number(base+11, "velocity", param.Amount, 0, 1, velocity, "How much softer playing lowers it; velocity 127 is never scaled").smoothed(),
		number(base+12, "key_scale", decibelsAnOctave, -24, 24, "0", "Change with the key, from key 60").smoothed(),
	}
}

func lfoParams() []Param {
	return []Param{
		number(601, "rate", param.Hertz, 0, 100, "5", "Speed of the low-frequency oscillator").smoothed(),
		number(608, "beats", param.Beats, 1.0/64, 256, "", "Length of a cycle in quarter notes, in place of a rate").smoothed().startingAt(1),
		choice(602, "wave", "sine", "Waveform; random wanders smoothly", "sine", "triangle", "square", "saw", "random"),
		number(603, "phase", degrees, -360, 360, "0", `Phase at the note's start, or "free" for one phase in all notes`).readBy(readPhase),
		number(604, "delay", param.Seconds, 0, 60, "0", "Wait before it starts; it then fades in over as long again"),
		number(605, "pitch", cents, 0, 4800, "0", "Depth of vibrato, each way").smoothed(),
		number(606, "amp", param.Amount, 0, 1, "0", "Depth of tremolo; at 1 the level dips to silence").smoothed(),
		number(607, "index", modulationIndex, 0, 1000, "0", "Swing of the index, each way").smoothed(),
		number(609, "pan", param.Amount, 0, 1, "0", "Swing of the pan, each way").smoothed(),
		number(610, "cutoff", octaves, 0, 10, "0", "Swing of the filter's cutoff, each way").smoothed(),
	}
}

// effectParams returns the effects' own tables. The organ's table takes in what they declare of it.
func effectParams() []Param {
	var all []Param
	for _, table := range effect.Tables() {
		if table.Name != organTable {
			all = append(all, in(table.Name, table.Title, declaredByEffects(table.Name))...)
		}
	}
	return all
}

// declaredByEffects returns the parameters that the effects declare in one table.
func declaredByEffects(name string) []Param {
	var all []Param
	for _, table := range effect.Tables() {
		if table.Name == name {
			for _, p := range table.Params {
				all = append(all, declare(p))
			}
		}
	}
	return all
}

func controlParams() []Param {
	return []Param{
		words(701, "source", "", "Required: the controller that is moved").readBy(readSource),
		words(702, "target", "", "Required: the live key that follows it").readBy(readTarget),
		list(703, "range", 0, 0, "", "The target's values at the source's two ends; without it, the target's whole range", (*param.Param).ReadRange),
		toggle(704, "invert", "false", "Swap the two ends"),
		toggle(705, "toggle", "false", "Each press flips between the ends"),
	}
}
