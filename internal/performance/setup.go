package performance

import (
	"cmp"
	"slices"

	"github.com/sideband-synth/sideband/internal/performance/stagefile"
)

// A SetupID names a setup through every edit and reload. It is never 0.
type SetupID uint32

// A Setup is several zones that are chosen together. Each place that plays a setup's file has a Setup and zones of its own.
type Setup struct {
	ID SetupID
	// File is what its zones were made from, unsaved edits included.
	File   stagefile.Setup
	Origin Origin
	// Nested are the paths of the setups within it, at any depth.
	Nested []string
	// Part is the channel that has it as a part, or 0.
	Part int
}

// Setup finds a setup by its ID.
func (p Performance) Setup(id SetupID) (Setup, bool) {
	if i := p.setupIndex(id); i >= 0 {
		return p.Setups[i], true
	}
	return Setup{}, false
}

func (p Performance) setupIndex(id SetupID) int {
	return slices.IndexFunc(p.Setups, func(s Setup) bool { return s.ID == id })
}

// ZonesOf returns a setup's zones, in the order of its file.
func (p Performance) ZonesOf(id SetupID) (zones []Zone) {
	for i := range p.Zones {
		if id != 0 && p.Zones[i].Setup == id {
			zones = append(zones, p.Zones[i])
		}
	}
	return zones
}

// ReplaceSetup makes a setup anew from a sound that is one, in the same places. A zone with the same Name and
// Origin as before keeps its ID and its present Patch, and so its unsaved edits. The others are new.
func (p Performance) ReplaceSetup(id SetupID, sound Sound) Performance {
	at, before := p.setupIndex(id), p.ZonesOf(id)
	if at < 0 || len(before) == 0 || !sound.IsSetup() {
		return p
	}
	p = p.clone()
	setup := &p.Setups[at]
	setup.File, setup.Origin, setup.Nested = sound.Setup, sound.Origin, sound.Nested
	zones := slices.Clone(sound.Zones)
	for i := range zones {
		z := &zones[i]
		if same := slices.IndexFunc(before, func(old Zone) bool { return old.Name == z.Name && old.Origin.Equal(z.Origin) }); same >= 0 {
			z.ID, z.Patch = before[same].ID, before[same].Patch
		} else {
			z.ID = p.nextID()
		}
		z.Setup = id
		z.Home, z.Channels, z.Programs, z.Entries = before[0].Home, before[0].Channels, before[0].Programs, before[0].Entries
		if setup.Part != 0 {
			z.playAsPart(setup.Part)
		}
	}
	numberCabinets(zones)
	isOld := func(z Zone) bool { return z.Setup == id }
	first := slices.IndexFunc(p.Zones, isOld)
	p.Zones = slices.Insert(slices.DeleteFunc(p.Zones, isOld), first, zones...)
	return p
}

// playAsPart puts a zone on a part's channel, unless it names one of its own.
func (z *Zone) playAsPart(channel int) { z.Channels = []int{cmp.Or(z.OnlyChannel, channel)} }
