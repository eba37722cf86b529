package performance

import (
	"slices"

	"github.com/sideband-synth/sideband/engine"
)

// A heldSound is the zones that a performance has of one patch or setup.
type heldSound struct {
	origin Origin
	zones  []int // positions in Zones
}

// heldSounds groups the zones by sound.
func (p Performance) heldSounds() (sounds []heldSound) {
	positions := map[SetupID]int{}
	for _, setup := range p.Setups {
		positions[setup.ID] = len(sounds)
		sounds = append(sounds, heldSound{origin: setup.Origin})
	}
	for i := range p.Zones {
		if at, inSetup := positions[p.Zones[i].Setup]; inSetup {
			sounds[at].zones = append(sounds[at].zones, i)
		} else {
			sounds = append(sounds, heldSound{p.Zones[i].Origin, []int{i}})
		}
	}
	return slices.DeleteFunc(sounds, func(s heldSound) bool { return len(s.zones) == 0 })
}

// clearPlaces takes one kind of place from every zone of a clone, and returns the zones that had any.
func (p *Performance) clearPlaces(kind func(*Zone) *[]int) map[engine.ZoneID]bool {
	had := map[engine.ZoneID]bool{}
	for i := range p.Zones {
		places := kind(&p.Zones[i])
		had[p.Zones[i].ID] = len(*places) > 0
		*places = nil
	}
	return had
}

// keepOrAdd returns a clone's zones at some positions or, if there are none, the new zones of a sound.
func (p *Performance) keepOrAdd(positions []int, sound Sound) (zones []*Zone) {
	if len(positions) == 0 {
		return pointersTo(p.addSound(sound))
	}
	for _, i := range positions {
		zones = append(zones, &p.Zones[i])
	}
	return zones
}

func pointersTo(zones []Zone) []*Zone {
	pointers := make([]*Zone, len(zones))
	for i := range zones {
		pointers[i] = &zones[i]
	}
	return pointers
}
