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
	"github.com/sideband-synth/sideband/internal/performance/stagefile"
	"github.com/sideband-synth/sideband/internal/performance/tuning"
)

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

var masterFields = []MasterField{
	{
		Param: stagefile.MasterKey("gain"),
		Label: "Volume", Group: "Master", limits: [2]float64{-performance.MaxGainDB, stagefile.MasterKey("gain").Max},
		get:  func(s Settings) float64 { return s.Master.GainDB + s.FaderDB },
		set:  (*Settings).setLevel,
		kept: func(m performance.Master) configValue { return numberValue(m.GainDB, 0) },
	},
	{
		Param: stagefile.MasterKey("tempo"),
		Label: "Tempo", Group: "Master", limits: [2]float64{midi.MinTempo, midi.MaxTempo},
		get: func(s Settings) float64 { return cmp.Or(s.Master.Tempo, midi.DefaultTempo) },
		set: func(s *Settings, bpm float64) { s.Master.Tempo = bpm },
		kept: func(m performance.Master) configValue {
			return numberValue(cmp.Or(m.Tempo, midi.DefaultTempo), midi.DefaultTempo)
		},
	},
	{
		Param: stagefile.MasterKey("voices"),
		Label: "Voices", Group: "Master", Restarts: true, limits: [2]float64{1, performance.MaxVoices},
		get: func(s Settings) float64 { return float64(cmp.Or(s.Master.Voices, stagefile.DefaultVoices)) },
		set: func(s *Settings, voices float64) { s.Master.Voices = int(voices) },
		kept: func(m performance.Master) configValue {
			return numberValue(cmp.Or(m.Voices, stagefile.DefaultVoices), stagefile.DefaultVoices)
		},
	},
	{
		Param: stagefile.MasterKey("a4"),
		Label: "A4", Group: "Tuning", limits: [2]float64{tuning.MinA4Hz, tuning.MaxA4Hz},
		get: func(s Settings) float64 { return s.Tuning.Pitch(s.Hz) },
		set: func(s *Settings, hz float64) { s.tuneTo(s.Tuning, s.Hz, hz) },
	},
	{
		Param: stagefile.MasterKey("transpose"),
		Label: "Transpose", Group: "Tuning", limits: [2]float64{-performance.MaxTranspose, performance.MaxTranspose},
		get:  func(s Settings) float64 { return float64(s.Master.Transpose) },
		set:  func(s *Settings, semitones float64) { s.Master.Transpose = int(semitones) },
		kept: func(m performance.Master) configValue { return numberValue(m.Transpose, 0) },
	},
	{
		Param: stagefile.MasterKey("velocity_curve"),
		Label: "Velocity curve", Group: "Keyboard", Restarts: true,
		get: func(s Settings) float64 {
			return float64(max(slices.Index(stagefile.VelocityCurves(), s.Master.VelocityCurve), 0))
		},
		set: func(s *Settings, curve float64) { s.Master.VelocityCurve = stagefile.VelocityCurves()[int(curve)] },
		kept: func(m performance.Master) configValue {
			if m.VelocityCurve == stagefile.VelocityCurves()[0] {
				return configValue{}
			}
			return textValue(m.VelocityCurve)
		},
	},
	{
		Param: stagefile.MasterKey("channel"),
		Label: "Channel", Group: "Keyboard", Restarts: true,
		get:  func(s Settings) float64 { return float64(s.Master.Channel) },
		set:  func(s *Settings, channel float64) { s.Master.Channel = int(channel) },
		kept: func(m performance.Master) configValue { return numberValue(m.Channel, 0) },
	},
	{
		Param: stagefile.MasterKey("mpe"),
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
