package host

import (
	"slices"

	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/internal/performance"
)

// isChoice reports whether two performances differ only in which sound is at home: either one that
// has other places too, or one that is new to the engine, has no other place and names no input.
func isChoice(before, after performance.Performance) bool {
	restBefore, restAfter := before, after
	restBefore.Zones, restAfter.Zones = nil, nil
	if !inSamePlaces(restBefore, restAfter) || before.Backing != after.Backing || !slices.Equal(before.Inputs(), after.Inputs()) ||
		!slices.Equal(before.SetList.Entries, after.SetList.Entries) {
		return false
	}
	next, comesHome, isNew := 0, false, false // next counts through the zones before
	for i := range after.Zones {
		z := &after.Zones[i]
		if isOnlyAtHome(&z.Zone) {
			if _, isKnown := before.Zone(z.ID); isKnown || z.InputName != "" {
				return false
			}
			isNew = true
			continue
		}
		next = skipOnlyAtHome(before.Zones, next)
		if next == len(before.Zones) || !sameBesidesHome(&before.Zones[next], z) {
			return false
		}
		next, comesHome = next+1, comesHome || z.Home
	}
	return skipOnlyAtHome(before.Zones, next) == len(before.Zones) && comesHome != isNew
}

func isOnlyAtHome(z *engine.Zone) bool {
	return !z.Drums && len(z.Channels) == 0 && len(z.Programs) == 0 && len(z.Entries) == 0
}

func skipOnlyAtHome(zones []performance.Zone, position int) int {
	for position < len(zones) && isOnlyAtHome(&zones[position].Zone) {
		position++
	}
	return position
}

func sameBesidesHome(a, b *performance.Zone) bool {
	moved := a.Zone
	moved.Home = b.Home
	return a.Patch == b.Patch && a.InputName == b.InputName && playAlike(moved, b.Zone)
}

// choosingCommands is zoneCommands for a choice. It checks and encodes only the zones at
// home, so that a sound is tried as quickly in a large library as in a small one.
func choosingCommands(after performance.Performance) ([]byte, error) {
	var known performance.Performance
	home := performance.Performance{Master: after.Master}
	for i := range after.Zones {
		switch z := &after.Zones[i].Zone; {
		case isOnlyAtHome(z):
			home.Zones = append(home.Zones, performance.Zone{Zone: *z})
		case z.Home:
			named := performance.Zone{Zone: engine.Zone{ID: z.ID, Patch: z.Patch, Home: true}}
			home.Zones, known.Zones = append(home.Zones, named), append(known.Zones, named)
		}
	}
	encoded, err := home.EncodeAfter(known)
	return appendCommand(nil, setHome, encoded), err
}

// setHome drops the zones whose only place was at home, and adds those that it lacks.
func (p *performer) setHome(encoded []byte) error {
	home, err := performance.DecodeAfter(encodedName, encoded, p.zones)
	if err != nil {
		return err
	}
	kept := 0
	for i := range p.config.Zones {
		z := &p.config.Zones[i]
		if isOnlyAtHome(z) {
			delete(p.parameters, z.ID)
			continue
		}
		at := slices.IndexFunc(home.Zones, func(other performance.Zone) bool { return other.ID == z.ID })
		if z.Home = at >= 0; z.Home {
			home.Zones = slices.Delete(home.Zones, at, at+1)
		}
		p.config.Zones[kept], p.zones.Zones[kept] = *z, p.zones.Zones[i]
		kept++
	}
	p.zones.Zones = append(slices.Delete(p.zones.Zones, kept, len(p.zones.Zones)), home.Zones...)
	p.config.Zones = append(slices.Delete(p.config.Zones, kept, len(p.config.Zones)), home.Config().Zones...)
	return p.engine.Reconfigure(p.config)
}
