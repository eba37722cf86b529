package session

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/sideband-synth/sideband/internal/base/param"
	"github.com/sideband-synth/sideband/internal/performance"
	"github.com/sideband-synth/sideband/internal/performance/stagefile"
)

// A ZoneSetting gives one of stagefile.ZoneKeys a value in a zone of a setup's file, or its default for "".
type ZoneSetting struct{ Zone, Key, Value string }

// DragZones changes zones that a setup has. All the calls that name one drag
// are one step of undo, and each with the drag "" is its own. It may wait for the disk.
func (s *Session) DragZones(id performance.SetupID, drag string, settings ...ZoneSetting) error {
	return s.editZones(id, gesture{drag: drag}, settings...)
}

func (s *Session) editZones(id performance.SetupID, g gesture, settings ...ZoneSetting) error {
	return s.editSetup(id, g, func(file stagefile.Setup) (stagefile.Setup, error) {
		dotted := make([]string, len(settings))
		for i, setting := range settings {
			zone, err := writtenZone(file, setting.Zone)
			if err != nil {
				return file, err
			}
			dotted[i] = "zone." + zone.Name + "." + setting.Key + "=" + setting.Value
		}
		return file.With(dotted...)
	})
}

// RenameZone gives a zone of a setup's file a name that no other has. It plays on, with its edits. It waits for the disk.
func (s *Session) RenameZone(id performance.SetupID, zoneName, newName string) error {
	newName = strings.ToLower(strings.TrimSpace(newName))
	return s.editSetup(id, gesture{}, func(file stagefile.Setup) (stagefile.Setup, error) {
		zone, err := writtenZone(file, zoneName)
		if err != nil || newName == zone.Name {
			return file, err
		}
		if err := stagefile.CheckZoneName(newName); err != nil {
			return file, err
		}
		if _, err := writtenZone(file, newName); err == nil {
			return file, fmt.Errorf("another zone is named %s; choose another name", newName)
		}
		return withZoneRenamed(file, zone.Name, newName), nil
	})
}

func withZoneRenamed(file stagefile.Setup, name, newName string) stagefile.Setup {
	file.Zones = slices.Clone(file.Zones)
	for i := range file.Zones {
		if file.Zones[i].Name == name {
			file.Zones[i].Name = newName
		}
	}
	return file
}

// counterpart returns the position among fresh zones of the one that the zone at a position among the old has become,
// or -1. That has the same patch, and the same name or else the same position under a name that is new.
func counterpart(old []performance.Zone, position int, fresh []performance.Zone) int {
	named := func(name string) func(performance.Zone) bool {
		return func(z performance.Zone) bool { return z.Name == name }
	}
	i := slices.IndexFunc(fresh, named(old[position].Name))
	if i < 0 && len(fresh) == len(old) && !slices.ContainsFunc(old, named(fresh[position].Name)) {
		i = position
	}
	if i < 0 || !sameSource(fresh[i].Origin, old[position].Origin) {
		return -1
	}
	return i
}

// NumberOfText reads the text of a zone's or an entry's key as a number. A switch is 0 or 1, and a word or no text is the key's Start.
func NumberOfText(key param.Param, text string) float64 {
	if number, ok := map[string]float64{"false": 0, "true": 1}[text]; ok && key.Kind == param.KindSwitch {
		return number
	}
	if number, err := strconv.ParseFloat(text, 64); err == nil && key.Kind != param.KindText {
		return number
	}
	return key.Start
}
