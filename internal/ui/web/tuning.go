package web

import (
	"context"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/sideband-synth/sideband/internal/performance/tuning"
	"github.com/sideband-synth/sideband/internal/session"
	"github.com/sideband-synth/sideband/internal/ui/web/protocol"
)

const middleC = 60

var noteNames = []string{"C", "C♯", "D", "E♭", "E", "F", "F♯", "G", "G♯", "A", "B♭", "B"}

func addTuning(r *router, s *session.Session) {
	files := newDiskView(func() protocol.TuningSettings { return lookAtTunings(s) })
	onTopic(r, protocol.TuningTopic, func(*client, session.State) protocol.TuningSettings {
		shown := *files.latest()
		shown.Keys = tunedKeys(s.Settings())
		return shown
	})
	choosing := func(items func() []string, choose func(string) error) func(*client, protocol.ChosenOption) error {
		return func(_ *client, chosen protocol.ChosenOption) error {
			defer files.refresh()
			item, err := chosenAmong(items(), tuningOption, chosen.Value)
			if err != nil {
				return err
			}
			return choose(item)
		}
	}
	onAction(r, protocol.ChooseScale, aside, choosing(s.Scales, s.ChooseScale))
	onAction(r, protocol.ChooseKeymap, aside, choosing(s.Keymaps, s.ChooseKeymap))
	onUpload(r, protocol.ImportTuning, tuning.MaxFileBytes, func(_ context.Context, name string, contents []byte) (protocol.None, error) {
		defer files.refresh()
		return protocol.None{}, s.ImportTuning(name, contents)
	})
}

// lookAtTunings returns all but the Keys.
func lookAtTunings(s *session.Session) protocol.TuningSettings {
	source := s.Settings().Tuning
	choice := func(chosen, byDefault string, items []string) protocol.SettingChoice {
		options := []protocol.SettingOption{{Label: byDefault}}
		for _, item := range items {
			options = append(options, tuningOption(item))
		}
		return settingChoice(tuningOption(chosen), options)
	}
	shown := protocol.TuningSettings{
		Scale: choice(source.Scale, "Equal temperament", s.Scales()), Keymap: choice(source.Keymap, "Key by key, from middle C", s.Keymaps()),
	}
	switch description, notes := source.Describe(); {
	case source.Scale == "":
		shown.Description = "Twelve equal semitones."
	case notes == len(noteNames) && description != "":
		shown.Description = strings.TrimSuffix(description, ".") + "."
	case notes > 0:
		shown.Description = strings.TrimSpace(fmt.Sprintf("%.200s (%d notes).", description, notes))
	}
	return shown
}

// tuningOption takes a temperament's name, a path or "".
func tuningOption(item string) protocol.SettingOption {
	temperaments := tuning.Temperaments()
	if i := slices.IndexFunc(temperaments, func(t tuning.Temperament) bool { return strings.EqualFold(t.Name, item) }); i >= 0 {
		return protocol.SettingOption{Value: temperaments[i].Name, Label: temperaments[i].Title}
	}
	if item == "" {
		return protocol.SettingOption{}
	}
	folder, _ := tuning.Folder() // without one, no file lies in it
	return fileOption(item, folder)
}

func tunedKeys(settings session.Settings) (keys []protocol.TunedKey) {
	const highestHz = 1e9 // as in the engine; JSON has no infinity
	rounded := func(x float64) float64 { return math.Round(min(max(x, -highestHz), highestHz)*100) / 100 }
	hz, cents := settings.Tuning.Offsets(settings.Hz)
	for i, name := range noteNames {
		key := middleC + i
		keys = append(keys, protocol.TunedKey{Name: name, IsBlack: len(name) > 1, Hz: rounded(hz[key]), Cents: rounded(cents[key])})
	}
	return keys
}
