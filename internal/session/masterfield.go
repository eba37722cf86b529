package session

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/sideband-synth/sideband/internal/base/midi"
	"github.com/sideband-synth/sideband/internal/base/param"
	"github.com/sideband-synth/sideband/internal/base/syntax"
	"github.com/sideband-synth/sideband/internal/performance"
	"github.com/sideband-synth/sideband/internal/performance/tuning"
)

const (
	defaultTempo = 120
	allChannels  = "all"
)

// DefaultVoices is the engine's, and that of --voices.
const DefaultVoices = 256

// A MasterField is a setting that all sounds share. Its range is the one that is worth a knob; a typed value may lie beyond.
type MasterField struct {
	param.Param
	Label, Group string
	// Restarts says that a change ends the notes that are sounding.
	Restarts bool

	limits [2]float64 // of a typed number
	get    func(Settings) float64
	set    func(*Settings, float64)
	kept   func(performance.Master) configValue // nil for a setting that Master does not have
}

// maxVolumeDB is far under the flag's limit, so that a minus sign left out of a typed volume harms no ears.
const maxVolumeDB = 12

var masterFields = []MasterField{
	{
		Param: param.Number(0, "gain", param.Scale{Unit: "dB", Step: 0.5}, -60, maxVolumeDB, "0", "The level of everything, before the limiter"),
		Label: "Volume", Group: "Master", limits: [2]float64{-performance.MaxGainDB, maxVolumeDB},
		get:  func(s Settings) float64 { return s.Master.GainDB + s.FaderDB },
		set:  (*Settings).setLevel,
		kept: func(m performance.Master) configValue { return numberValue(m.GainDB, 0) },
	},
	{
		Param: param.Number(0, "tempo", param.Scale{Unit: "BPM", Step: 1}, 30, 300, strconv.Itoa(defaultTempo),
			"For LFOs and echoes in beats, where no song, entry or MIDI clock gives one"),
		Label: "Tempo", Group: "Master", limits: [2]float64{midi.MinTempo, midi.MaxTempo},
		get: func(s Settings) float64 { return cmp.Or(s.Master.Tempo, defaultTempo) },
		set: func(s *Settings, bpm float64) { s.Master.Tempo = bpm },
		kept: func(m performance.Master) configValue {
			return numberValue(cmp.Or(m.Tempo, defaultTempo), defaultTempo)
		},
	},
	{
		Param: param.Integer(0, "voices", 1, 512, strconv.Itoa(DefaultVoices), "The most notes that sound at once"),
		Label: "Voices", Group: "Master", Restarts: true, limits: [2]float64{1, performance.MaxVoices},
		get: func(s Settings) float64 { return float64(cmp.Or(s.Master.Voices, DefaultVoices)) },
		set: func(s *Settings, voices float64) { s.Master.Voices = int(voices) },
		kept: func(m performance.Master) configValue {
			return numberValue(cmp.Or(m.Voices, DefaultVoices), DefaultVoices)
		},
	},
	{
		Param: param.Number(0, "a4", param.Scale{Unit: "Hz", Step: 0.5}, 390, 490, "440",
			"The pitch of A4. With a keyboard mapping, it moves every key by its ratio to 440 Hz"),
		Label: "A4", Group: "Tuning", limits: [2]float64{tuning.MinA4Hz, tuning.MaxA4Hz},
		get: func(s Settings) float64 { return s.Tuning.Pitch(s.Hz) },
		set: func(s *Settings, hz float64) { s.tuneTo(s.Tuning, s.Hz, hz) },
	},
	{
		Param: inUnit("st", param.Integer(0, "transpose", -24, 24, "0", "Shift every key by semitones; drums and backing songs stay")),
		Label: "Transpose", Group: "Tuning", limits: [2]float64{-performance.MaxTranspose, performance.MaxTranspose},
		get:  func(s Settings) float64 { return float64(s.Master.Transpose) },
		set:  func(s *Settings, semitones float64) { s.Master.Transpose = int(semitones) },
		kept: func(m performance.Master) configValue { return numberValue(m.Transpose, 0) },
	},
	{
		Param: param.Choice(0, "velocity_curve", performance.VelocityCurves()[0],
			"Soft makes light playing louder, hard makes it quieter, and fixed plays every note alike", performance.VelocityCurves()...),
		Label: "Velocity curve", Group: "Keyboard", Restarts: true,
		get: func(s Settings) float64 {
			return float64(max(slices.Index(performance.VelocityCurves(), s.Master.VelocityCurve), 0))
		},
		set: func(s *Settings, curve float64) { s.Master.VelocityCurve = performance.VelocityCurves()[int(curve)] },
		kept: func(m performance.Master) configValue {
			if m.VelocityCurve == performance.VelocityCurves()[0] {
				return configValue{}
			}
			return textValue(m.VelocityCurve)
		},
	},
	{
		Param: param.Choice(0, "channel", allChannels, "The only MIDI channel that is heard", channelChoices()...),
		Label: "Channel", Group: "Keyboard", Restarts: true,
		get:  func(s Settings) float64 { return float64(s.Master.Channel) },
		set:  func(s *Settings, channel float64) { s.Master.Channel = int(channel) },
		kept: func(m performance.Master) configValue { return numberValue(m.Channel, 0) },
	},
	{
		Param: param.Switch(0, "mpe", "off", "MIDI Polyphonic Expression: each note has a channel, with its own bend, pressure and timbre"),
		Label: "MPE", Group: "Keyboard", Restarts: true,
		get: func(s Settings) float64 { return switchNumber(s.Master.MPE) },
		set: func(s *Settings, on float64) { s.Master.MPE = on != 0 },
		kept: func(m performance.Master) configValue {
			if !m.MPE {
				return configValue{}
			}
			return configValue{Kind: syntax.Bool, Number: 1}
		},
	},
}

func inUnit(unit string, p param.Param) param.Param {
	p.Unit = unit
	return p
}

func channelChoices() []string {
	choices := []string{allChannels}
	for channel := 1; channel <= midi.Channels; channel++ {
		choices = append(choices, strconv.Itoa(channel))
	}
	return choices
}

func switchNumber(on bool) float64 {
	if on {
		return 1
	}
	return 0
}

func (s *Settings) setLevel(db float64) {
	s.Master.GainDB, s.FaderDB = splitLevel(db, s.Master.GainDB, s.FaderDB)
}

// splitLevel reaches a level by the fader that a controller has moved, as far up as that goes, and then by the gain. So the
// controller's next move starts from what is heard, and can never add its travel to a level that was raised to make up for it.
func splitLevel(db, gainDB, faderDB float64) (newGainDB, newFaderDB float64) {
	if faderDB != 0 {
		faderDB = max(min(db-gainDB, max(faderDB, 0)), -performance.MaxGainDB)
	}
	if rest := db - faderDB; formatNumber(rest) != formatNumber(gainDB) {
		gainDB = rest
	}
	return gainDB, faderDB
}

// MasterFields lists the settings that all sounds share.
func MasterFields() []MasterField { return slices.Clone(masterFields) }

func masterFieldOf(key string) (MasterField, error) {
	if i := slices.IndexFunc(masterFields, func(f MasterField) bool { return f.Key == key }); i >= 0 {
		return masterFields[i], nil
	}
	return MasterField{}, fmt.Errorf("%s is no master setting", syntax.Brief(key))
}

func (f MasterField) flag() string { return strings.ReplaceAll(f.Key, "_", "-") }

// Number is 0 or 1 for a switch, and the position of a choice.
func (f MasterField) Number(s Settings) float64 {
	const resolution = 100 // finer than the ear, and than a controller's steps
	return math.Round(f.get(s)*resolution) / resolution
}

// Text is the value as it would be typed.
func (f MasterField) Text(s Settings) string {
	switch number := f.Number(s); f.Kind {
	case param.KindChoice:
		return f.Choices[int(number)]
	case param.KindSwitch:
		return [...]string{"off", "on"}[int(number)]
	default:
		return formatNumber(number)
	}
}

// parse reads a value as it is typed. Nothing at all is the default.
func (f MasterField) parse(typed string) (float64, error) {
	typed = strings.ToLower(cmp.Or(strings.TrimSpace(typed), f.Default))
	declared, value := f.Param, syntax.StringOf(typed)
	switch f.Kind {
	case param.KindSwitch:
		position := slices.Index([]string{"off", "on", "false", "true", "0", "1"}, typed)
		if position < 0 {
			return 0, fmt.Errorf("%s is %s; it must be on or off", f.Key, syntax.Brief(typed))
		}
		return float64(position % 2), nil
	case param.KindNumber, param.KindInteger:
		declared.Min, declared.Max = f.limits[0], f.limits[1]
		if number, err := strconv.ParseFloat(strings.TrimSpace(strings.TrimSuffix(typed, strings.ToLower(f.Unit))), 64); err == nil {
			value = syntax.NumberOf(number)
		}
	default:
	}
	value, err := declared.Read(value)
	if err != nil {
		return 0, fmt.Errorf("%s is %s; %w", f.Key, syntax.Brief(typed), err)
	}
	return value.Number, nil
}
