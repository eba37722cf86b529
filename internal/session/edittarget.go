package session

import (
	"strings"

	"github.com/sideband-synth/sideband/internal/performance/stagefile"
)

// A targetPlace is one place where a control's target has a value.
type targetPlace struct {
	heard float64
	set   func(setting string) error
}

// turning is the gesture of every editing control, so that knobs which are turned together are one step of undo.
func (s *Session) turning() gesture { return s.stepping("the profile's controls") }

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
		if p := zone.Patch; f.isIn(p) && f.reachesSound(p) {
			places = append(places, targetPlace{f.Number(p), func(setting string) error { return s.editAfterMoves(zone.ID, s.turning(), setting) }})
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
		return s.editZones(setup.ID, s.turning(), ZoneSetting{zone.Name, key, value})
	}}}
}

func (s *Session) placesInSetList(state State, target stagefile.EditTarget) []targetPlace {
	entry, ok := state.Entry(state.EntryPlaying())
	if !ok || !state.IsOnSetList() {
		return nil
	}
	heard := NumberOfText(target.Param, entry.Written().Text(target.Key))
	if target.Key == "tempo" && entry.Tempo == 0 { // it has the song's, or the master's
		heard = state.Status.Tempo
	}
	return []targetPlace{{heard, func(setting string) error {
		return s.editEntry(s.turning(), entry.Name, func(v *setListVersion, at int) error { return v.set(at, setting) })
	}}}
}
