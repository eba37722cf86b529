package stagefile

import (
	"strconv"

	"github.com/sideband-synth/sideband/internal/base/midi"
	"github.com/sideband-synth/sideband/internal/base/param"
)

// DefaultVoices is the engine's, and that of --voices.
const DefaultVoices = 256

const masterChannel = "channel"

// VelocityCurves names the values of the master's velocity_curve. The first is the default.
func VelocityCurves() []string { return []string{"linear", "soft", "hard", "fixed"} }

// masterKeys have the ranges that are worth a knob. A flag or a typed value may lie beyond.
var masterKeys = []key{
	// The highest gain is far under the flag's limit, so that a minus sign left out of a typed volume harms no ears.
	plain(param.Number(0, "gain", decibels, -maxGainDB, 12, "0", "The level of everything, before the limiter")),
	plain(param.Number(0, "tempo", param.Scale{Unit: "BPM", Step: 1}, 30, 300, strconv.Itoa(midi.DefaultTempo),
		"For LFOs and echoes in beats, where no song, entry, DAW or MIDI clock gives one")),
	plain(param.Integer(0, "voices", 1, 512, strconv.Itoa(DefaultVoices), "The most notes that sound at once")),
	plain(param.Number(0, "a4", param.Scale{Unit: "Hz", Step: 0.5}, 390, 490, "440",
		"The pitch of A4. With a keyboard mapping, it moves every key by its ratio to 440 Hz")),
	inUnit("st", param.Integer(0, "transpose", -24, 24, "0", "Shift every key by semitones; drums and backing songs stay")),
	plain(param.Choice(0, "velocity_curve", VelocityCurves()[0],
		"Soft makes light playing louder, hard makes it quieter, and fixed plays every note alike", VelocityCurves()...)),
	plain(param.Choice(0, masterChannel, allChannels, "The only MIDI channel that is heard", channelChoices()...)),
	plain(param.Switch(0, "mpe", "off", "MIDI Polyphonic Expression: each note has a channel, with its own bend, pressure and timbre")),
}

// MasterKey declares one of the settings that all sounds share. It must exist.
func MasterKey(name string) param.Param { return findKey(masterKeys, name).Param }

func channelChoices() []string {
	choices := []string{allChannels}
	for channel := 1; channel <= midi.Channels; channel++ {
		choices = append(choices, strconv.Itoa(channel))
	}
	return choices
}
