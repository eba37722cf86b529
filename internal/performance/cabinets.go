package performance

import (
	"cmp"
	"slices"

	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/internal/base/midi"
)

// looseCabinets is how many cabinet numbers are kept for the home patch and the parts that are single patches.
const looseCabinets = 1 + midi.Channels

// shareLooseCabinets lets the home patch and the parts that are single patches share a cabinet where their effects are equal.
func (p *Performance) shareLooseCabinets() {
	shareCabinets(slices.DeleteFunc(pointersTo(p.Zones), func(z *Zone) bool { return z.Setup != 0 || !z.Home && len(z.Channels) == 0 }))
}

// shareCabinets numbers the cabinets within a setup, whose Zones must be its own to change.
func (s Sound) shareCabinets() {
	if s.IsSetup() {
		shareCabinets(pointersTo(s.Zones))
	}
}

// shareCabinets gives one cabinet to the zones that have a rotary speaker and equal effects, counting from 1.
func shareCabinets(zones []*Zone) {
	atHome := make([]engine.Zone, len(zones))
	for i, z := range zones {
		atHome[i] = engine.Zone{Patch: z.Patch, Home: true}
	}
	engine.ShareCabinets(atHome)
	for i, z := range zones {
		z.Cabinet = atHome[i].Cabinet
	}
}

// numberCabinets turns the cabinets of one setup's zones into numbers that no other sound has, by way of their IDs.
func numberCabinets(zones []Zone) {
	lowestID := map[int]engine.ZoneID{}
	for _, z := range zones {
		lowestID[z.Cabinet] = min(z.ID, cmp.Or(lowestID[z.Cabinet], z.ID))
	}
	for i := range zones {
		if z := &zones[i]; z.Cabinet != 0 {
			z.Cabinet = looseCabinets + int(lowestID[z.Cabinet])
		}
	}
}
