package patch

import (
	"fmt"
	"slices"

	"github.com/sideband-synth/sideband/patch/internal/limit"
)

// params declares the whole patch format. Parsing, validation, With, TOML,
// control targets and the reference page all follow from it.
var params = slices.Concat(
	patchParams(),
	perLayer(slices.Concat(
		pairParams(),
		in("carrier", oscillatorParams(), carrierParams()),
		in("modulator", oscillatorParams(), modulatorParams()),
		in("amp", envelopeParams("0.002", "0.05", "1")),
		in("index", indexParams(), envelopeParams("0", "", "0")),
		in("lfo", lfoParams()),
	)),
	in("organ", organParams()),
	in("drive", driveParams()),
	in("rotary", rotaryParams()),
	in("echo", echoParams()),
	in("reverb", reverbParams()),
	in("control.NAME", controlParams()),
)

const (
	newestFormat = 1
	topKey       = 127
	topVelocity  = 127
	drawbarCount = 9
	fullDrawbar  = 8
)

func patchParams() []Param {
	return []Param{
		integer("format", 1, newestFormat, "1", "Version of the patch format"),
		words("name", "", "Name to show; without it, the file's name"),
		words("category", "", "Family of sounds that the patch is listed under"),
		words("description", "", "What it sounds like and how to play it"),
		number("bend_range", "semitones", 0, 96, "2", "Reach of the pitch wheel, each way"),
		choice("play", "poly", "Chords, one note at a time, or one note with no new attack when keys overlap", "poly", "mono", "legato"),
		number("glide", "s", 0, 10, "0", "Time to slide from the previous note's pitch"),
	}
}

func pairParams() []Param {
	return []Param{
		choice("mode", "pm", "How the modulator acts on the carrier", "pm", "fm", "am", "ring", "formant", "stretch"),
		choice("shape", "gauss", "Shape of the pulse in formant mode", "gauss", "cauchy"),
		number("level", "", 0, 16, "1", "Linear gain; 1 peaks at -12 dBFS. A layer's multiplies the patch's").smoothed(),
		number("pan", "", -1, 1, "0", "Position from left to right").smoothed(),
		number("transpose", "semitones", -48, 48, "0", "Shift of the key's pitch"),
		words("choke", "", "Group, by number or name, whose notes cut each other off; 0 is none").readBy(readGroup),
		list("keys", 0, topKey, "[0, 127]", `Lowest and highest key that sound, as numbers or names ("C4" is 60)`, readKeys),
		list("velocities", 1, topVelocity, "[1, 127]", "Lowest and highest velocity that sound", readSpan),
	}
}

func oscillatorParams() []Param {
	return []Param{
		number("ratio", "", 0, 256, "1", "Frequency as a multiple of the key's").smoothed(),
		number("hz", "Hz", 0, 24000, "", "Fixed frequency, in place of a ratio").smoothed(),
		number("detune", "cents", -4800, 4800, "0", "Shift of the frequency").smoothed(),
		number("phase", "degrees", -360, 360, "0", `Phase at the note's start, or "free" to follow the engine's clock`).readBy(readPhase),
		number("random_hz", "Hz", 0, 10000, "0", "Standard deviation of an offset drawn for each note"),
	}
}

func carrierParams() []Param {
	return []Param{
		list("harmonics", -100, 100, "[1]", "Stretch mode: amplitudes of the wave's harmonics, from the first, scaled so that their sizes sum to 1", readHarmonics),
		toggle("lock", "false", "Formant mode: blend the modulator's two nearest harmonics, to stay in tune on any key"),
	}
}

func modulatorParams() []Param {
	return []Param{
		choice("wave", "sine", "Waveform; noise is low-passed at the modulator's frequency", "sine", "triangle", "square", "saw", "noise"),
		number("feedback", "", 0, 1, "0", "Bends the sine towards a saw; other waves ignore it").smoothed(),
	}
}

func indexParams() []Param {
	return []Param{
		number("min", "", 0, 1000, "0", "Index where the envelope is at 0").smoothed(),
		number("max", "", 0, 1000, "0", "Index where the envelope is at 1").smoothed(),
	}
}

func envelopeParams(attack, release, velocity string) []Param {
	return []Param{
		number("delay", "s", 0, 600, "0", "Wait before the attack").smoothed(),
		number("attack", "s", 0, 600, attack, "Time of the linear rise from 0 to 1").smoothed(),
		number("decay", "s", 0, 1000, "", "Time to fall 60 dB of the way to sustain; without it, no decay").smoothed(),
		number("sustain", "", 0, 1, "1", "Level that the decay tends to; the default is 0 where decay is given").smoothed(),
		number("release", "s", 0, 1000, release, "Time to fall 60 dB after key-up; an envelope without one ignores key-up").smoothed(),
		list("points", 0, 3600, "", "Breakpoints [[time, level], ...] in place of delay, attack, decay and sustain", readPoints),
		choice("curve", "linear", "Shape of the lines between points", "linear", "exp"),
		integer("hold", 1, limit.Points, "", "Point to wait on while the key is down, counted from 1"),
		list("loop", 1, limit.Points, "", "First and last point to repeat while the key is down", readLoop),
		toggle("one_shot", "false", "Ignore key-up"),
		number("velocity", "", 0, 1, velocity, "How much softer playing lowers it; velocity 127 is never scaled").smoothed(),
		number("key_scale", "dB/octave", -24, 24, "0", "Change with the key, from key 60").smoothed(),
	}
}

func lfoParams() []Param {
	return []Param{
		number("rate", "Hz", 0, 100, "5", "Speed of the low-frequency oscillator").smoothed(),
		choice("wave", "sine", "Waveform; random wanders smoothly", "sine", "triangle", "square", "saw", "random"),
		number("phase", "degrees", -360, 360, "0", "Phase at the note's start"),
		number("delay", "s", 0, 60, "0", "Wait before it starts; it then fades in over as long again"),
		number("pitch", "cents", 0, 4800, "0", "Depth of vibrato, each way").smoothed(),
		number("amp", "", 0, 1, "0", "Depth of tremolo; at 1 the level dips to silence").smoothed(),
		number("index", "", 0, 1000, "0", "Swing of the index, each way").smoothed(),
	}
}

func organParams() []Param {
	all := []Param{words("drawbars", "888000000", "Nine digits from 0 to 8, 3 dB a step; spaces are allowed").readBy(readDrawbars)}
	for i, feet := range [drawbarCount]string{"16", "5⅓", "8", "4", "2⅔", "2", "1⅗", "1⅓", "1"} {
		help := fmt.Sprintf("The %s' drawbar; without it, digit %d of drawbars", feet, i+1)
		all = append(all, number(fmt.Sprint("bar", i+1), "", 0, fullDrawbar, "", help).smoothed())
	}
	return append(all,
		words("lower", "", "Drawbars of a lower manual; without it there is none").readBy(readDrawbars),
		words("pedals", "", "Drawbars of a pedalboard; without it there is none").readBy(readDrawbars),
		integer("lower_channel", 1, 16, "2", "MIDI channel of the lower manual"),
		integer("pedal_channel", 1, 16, "3", "MIDI channel of the pedals"),
		integer("split", 0, topKey, "0", "Keys below this one play the lower manual; 0 is no split").readBy(readKey),
		integer("pedal_split", 0, topKey, "0", "Keys below this one play the pedals; 0 is no split").readBy(readKey),
		choice("percussion", "off", "Harmonic that strikes on a key pressed when none is held", "off", "second", "third"),
		choice("percussion_decay", "fast", "Percussion falls 60 dB in 1 s or in 4 s", "fast", "slow"),
		toggle("percussion_soft", "false", "Percussion is 6 dB quieter"),
		number("click", "", 0, 1, "0.3", "Loudness of the key click"),
		number("sag", "", 0, 1, "1", "How much the level sinks as more keys are held"),
		choice("scanner", "off", "Scanner vibrato (v) or chorus (c), and its depth", "off", "v1", "v2", "v3", "c1", "c2", "c3").smoothed(),
		choice("drawbar_map", "none", "Whose MIDI controllers move the drawbars", "none", "setbfree", "korg", "nord", "crumar", "hammond"),
		toggle("drawbar_invert", "false", "Reverse the direction of those controllers"),
	)
}

func rotaryParams() []Param {
	actions := []string{"off", "switch", "toggle", "hold", "brake", "three-way"}
	return []Param{
		effectSwitch(),
		choice("speed", "slow", "Speed that the rotors start at", "slow", "fast", "stop").smoothed(),
		choice("wheel", "switch", "How the mod wheel changes the speed", actions...),
		choice("sustain", "off", "How the sustain pedal changes the speed", actions...),
		choice("aftertouch", "off", "How aftertouch changes the speed", actions...),
		number("horn_slow", "rpm", 0, 600, "48", "The horn's slow speed").smoothed(),
		number("horn_fast", "rpm", 0, 600, "400", "The horn's fast speed").smoothed(),
		number("drum_slow", "rpm", 0, 600, "40", "The drum's slow speed").smoothed(),
		number("drum_fast", "rpm", 0, 600, "342", "The drum's fast speed").smoothed(),
		number("horn_up", "s", 0.01, 20, "0.161", "Time constant of the horn speeding up").smoothed(),
		number("horn_down", "s", 0.01, 20, "0.321", "Time constant of the horn slowing down").smoothed(),
		number("drum_up", "s", 0.01, 20, "4.13", "Time constant of the drum speeding up").smoothed(),
		number("drum_down", "s", 0.01, 20, "1.37", "Time constant of the drum slowing down").smoothed(),
		number("horn_radius", "cm", 0, 40, "19", "Radius of the horn, which sets its Doppler shift").smoothed(),
		number("drum_radius", "cm", 0, 40, "22", "Radius of the drum, which sets its Doppler shift").smoothed(),
		number("crossover", "Hz", 200, 3000, "800", "The drum plays below this frequency and the horn above").smoothed(),
		number("directivity", "", 0, 1, "0.5", "How much quieter a rotor is when it faces away").smoothed(),
		number("reflections", "", 0, 1, "0.25", "Level of the echoes inside the cabinet").smoothed(),
		number("balance", "", -1, 1, "0", "From the drum alone to the horn alone").smoothed(),
		number("width", "", 0, 1, "1", "From mono to full stereo").smoothed(),
	}
}

func driveParams() []Param {
	return []Param{
		effectSwitch(),
		number("amount", "", 0, 1, "0.3", "From clean to overdriven").smoothed(),
		number("level", "", 0, 4, "1", "Linear gain after the drive").smoothed(),
	}
}

func echoParams() []Param {
	return []Param{
		effectSwitch(),
		number("time", "s", 0.01, 2, "0.3", "Time between repeats").smoothed(),
		number("feedback", "", 0, 0.95, "0.35", "Level of each repeat against the one before").smoothed(),
		number("damping", "", 0, 1, "0.2", "How much treble each repeat loses").smoothed(),
		number("mix", "", 0, 1, "0.3", "Level of the first repeat; the dry sound fades out towards 1").smoothed(),
	}
}

func reverbParams() []Param {
	return []Param{
		effectSwitch(),
		number("size", "", 0, 1, "0.5", "From a small room to a hall").smoothed(),
		number("decay", "s", 0.1, 30, "2", "Time for the tail to fall 60 dB").smoothed(),
		number("damping", "", 0, 1, "0.3", "How much sooner the treble dies").smoothed(),
		number("mix", "", 0, 1, "0.2", "Level of the reverb; the dry sound fades out towards 1").smoothed(),
	}
}

func effectSwitch() Param {
	return toggle("on", "true", "Whether the effect sounds, given that its table is present").smoothed()
}

func controlParams() []Param {
	return []Param{
		words("source", "", "Required: the controller that is moved").readBy(readSource),
		words("target", "", "Required: the live key that follows it").readBy(readTarget),
		list("range", 0, 0, "", "The target's values at the source's two ends; without it, the target's whole range", readRange),
		toggle("invert", "false", "Swap the two ends"),
		toggle("toggle", "false", "Each press flips between the ends"),
	}
}
