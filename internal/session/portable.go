package session

import (
	"errors"
	"slices"
	"strings"

	"github.com/sideband-synth/sideband/internal/performance"
	"github.com/sideband-synth/sideband/internal/performance/library"
	"github.com/sideband-synth/sideband/internal/performance/stagefile"
	"github.com/sideband-synth/sideband/patch"
)

// blankedPatch is the factory's patch that an exported zone names, only to replace every key of it.
const blankedPatch = "bell"

// portableOrigin returns a patch of the factory's and a set, which make the heard patch on any machine.
func portableOrigin(origin performance.Origin, heard *patch.Patch) (performance.Origin, error) {
	portable := performance.Origin{Factory: origin.Factory}
	if origin.Factory == "" {
		portable = performance.Origin{Factory: blankedPatch, Settings: blankingSettings()}
		if named, err := withName(heard, heard.Name()); err == nil {
			heard = named // its file's name does not travel
		}
	}
	plain, err := library.Entry{Name: portable.Factory}.Load()
	if err != nil {
		return origin, err
	}
	if given, err := plain.With(origin.Settings...); origin.Factory != "" && err == nil && samePatch(given, heard) {
		return origin, nil
	}
	blank, err := plain.With(portable.Settings...)
	if err != nil {
		return origin, err
	}
	settings, err := settingsBetween(blank, heard)
	if err != nil {
		return origin, err
	}
	portable.Settings = slices.Concat(portable.Settings, settings)
	if reached, err := plain.With(portable.Settings...); err != nil || !samePatch(reached, heard) || !fitsInZone(portable) {
		return origin, errors.New("the patch does not fit in a zone's set")
	}
	return portable, nil
}

// blankingSettings remove all that a patch can have, so that an export does not depend on a release's factory patch.
func blankingSettings() []string {
	settings := []string{"layer="}
	for _, p := range patch.Params() {
		first, _, _ := strings.Cut(p.Key, ".")
		if !slices.Contains(settings, first+"=") {
			settings = append(settings, first+"=")
		}
	}
	return settings
}

// fitsInZone reports whether a set is within the limits of a setup's file.
func fitsInZone(origin performance.Origin) bool {
	file, err := withZonePatch(stagefile.Setup{}, "zone", origin.Factory)
	if err != nil {
		return false
	}
	file.Zones[0].Settings = origin.Settings
	_, err = stagefile.ParseSetup("", file.TOML())
	return err == nil
}
