package performance

import (
	"errors"
	"slices"
	"strings"

	"github.com/sideband-synth/sideband/patch"
)

// A SettingError is a mistake in the settings that a caller gave, and not in any file.
type SettingError struct{ error }

func (e SettingError) Unwrap() error { return e.error }

var errZoneSetting = errors.New("a setting changes the patch of every zone; to change one zone, edit the setup's file, or press 3 in the panel")

// eachWithGivenSettings changes the sounds of a set list as if they were the zones of one setup.
func (r *reader) eachWithGivenSettings(sounds []Sound, settings []string) (changed []Sound, err error) {
	var zones []Zone
	for _, sound := range sounds {
		zones = append(zones, sound.Zones...)
	}
	present := organTablesIn(zones)
	for _, sound := range sounds {
		if sound, err = r.withGivenSettings(sound, present.settingsFor(sound.Zones, settings)); err != nil {
			return nil, err
		}
		changed = append(changed, sound)
	}
	return changed, nil
}

func (r *reader) withGivenSettings(sound Sound, settings []string) (Sound, error) {
	if sound.IsSetup() && slices.ContainsFunc(settings, func(setting string) bool { return tableOf(setting) == "zone" }) {
		return Sound{}, SettingError{errZoneSetting}
	}
	sound, err := r.withSettings(sound, settings)
	if err != nil {
		return Sound{}, SettingError{err}
	}
	return sound, nil
}

// withSettings adds settings to those that each zone has, but see organTables.
// All of a zone's are applied together, as after a reload.
func (r *reader) withSettings(sound Sound, settings []string) (Sound, error) {
	if len(settings) == 0 {
		return sound, nil
	}
	sound.Origin.Settings = settings
	sound.Zones = slices.Clone(sound.Zones)
	present := organTablesIn(sound.Zones)
	for i := range sound.Zones {
		z := &sound.Zones[i]
		plain := r.patches[Origin{Factory: z.Origin.Factory, Path: z.Origin.Path}.key()].value
		z.Origin.Settings = slices.Concat(z.Origin.Settings, present.settingsFor([]Zone{*z}, settings))
		var err error
		z.Patch, err = remember(r.patches, z.Origin.key(), func() (*patch.Patch, error) { return plain.With(z.Origin.Settings...) })
		if err != nil {
			return Sound{}, err
		}
	}
	sound.shareCabinets()
	return sound, nil
}

// tables are names of a patch's tables.
type tables []string

// organTables make an instrument what it is. Where some zones have one, a setting
// in it is meant for those: drawbars must not turn a trio's bass into an organ.
var organTables = tables{"organ", "rotary"}

// organTablesIn returns those that any zone has.
func organTablesIn(zones []Zone) tables {
	return slices.DeleteFunc(slices.Clone(organTables), func(table string) bool {
		return !slices.ContainsFunc(zones, func(z Zone) bool { return z.Patch.Has(table) })
	})
}

// settingsFor leaves out the settings in those of the tables that none of the zones has.
func (t tables) settingsFor(zones []Zone, settings []string) []string {
	own := organTablesIn(zones)
	return slices.DeleteFunc(slices.Clone(settings), func(setting string) bool {
		table := tableOf(setting)
		return slices.Contains(t, table) && !slices.Contains(own, table)
	})
}

// tableOf returns the first word of a setting's key.
func tableOf(setting string) string {
	key, _, _ := strings.Cut(strings.ToLower(setting), "=")
	table, _, _ := strings.Cut(key, ".")
	return strings.TrimSpace(table)
}
