package session

import (
	"strings"

	"github.com/sideband-synth/sideband/internal/performance/stagefile"
)

// A targetPlace is one place where a control's target has a value. Settings in quick succession are one step of undo.
type targetPlace struct {
	heard float64
	set   func(setting string) error
}

// placesOf finds a target in what is playing. There may be none.
func (s *Session) placesOf(target stagefile.EditTarget) []targetPlace {
	state := s.State()
	switch target.Owner {
	case stagefile.OfZone:
		return s.placesInSetup(state, target)
	case stagefile.OfEntry:
		return s.placesInSetList(state, target)
	case stagefile.OfMaster:
		f, _ := masterFieldOf(target.Key)
		return []targetPlace{{f.Number(s.Settings()), func(setting string) error { return s.SetMaster(setting) }}}
	default:
		return s.placesInPatches(state, FieldOf(target.Key))
	}
}

func (s *Session) placesInPatches(state State, f Field) (places []targetPlace) {
	for _, zone := range state.PlayingZones() {
		if p := zone.Patch; f.isIn(p) && f.InUse(p) {
			places = append(places, targetPlace{f.Number(p), func(setting string) error {
				return s.command(zone.ID, func(d *draft) error { return s.edit(d, s.stepping(f.Key), setting) })
			}})
		}
	}
	return places
}

func (s *Session) placesInSetup(state State, target stagefile.EditTarget) []targetPlace {
	setup, _ := state.SetupOf(state.PlayingZones()[0])
	if target.Zone > len(setup.File.Zones) {
		return nil
	}
	zone := setup.File.Zones[target.Zone-1]
	return []targetPlace{{NumberOfText(target.Param, zone.Text(target.Key)), func(setting string) error {
		key, value, _ := strings.Cut(setting, "=")
		return s.editZones(setup.ID, s.stepping(zone.Name+"."+key), ZoneSetting{zone.Name, key, value})
	}}}
}

func (s *Session) placesInSetList(state State, target stagefile.EditTarget) []targetPlace {
	entry, ok := state.Entry(state.EntryPlaying())
	if !ok || !state.IsOnSetList() {
		return nil
	}
	return []targetPlace{{NumberOfText(target.Param, entry.Written().Text(target.Key)), func(setting string) error {
		return s.editEntry(s.stepping(entry.Name+"."+target.Key), entry.Name, func(v *setListVersion, at int) error { return v.set(at, setting) })
	}}}
}
