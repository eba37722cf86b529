// Package performance says what is played, as one plain value: the zones with
// their patches, the tuning and the master settings. [Load] makes one from files,
// and [Performance.Encode] and [Decode] store it.
package performance

import (
	"slices"

	"github.com/sideband-synth/sideband/engine"
)

// A Performance is never changed in place: its methods return a new one, so any
// goroutine may keep and read it. The zero value plays a sine.
type Performance struct {
	Zones []Zone
	// Setups are those that the zones belong to.
	Setups  []Setup
	SetList SetList
	Profile Profile
	Backing Backing
	Master  Master
	// Tuning is the frequency of each of the 128 keys in Hz. Nil is equal temperament.
	Tuning []float64

	// lastID is the highest ID that a zone has had, even one since removed.
	lastID engine.ZoneID
}

// Master holds the settings that all zones share. They are as in [engine.Config].
type Master struct {
	Voices        int
	GainDB        float64
	Transpose     int
	Tempo         float64
	VelocityCurve string
	Channel       int
	MPE           bool
	Seed          uint64
}

// A Zone is a patch, where it plays and where it came from. A zone with no place
// is kept, with its unsaved edits, but is not given to the engine.
type Zone struct {
	engine.Zone
	Origin Origin
	// Setup is the one that it belongs to, or 0, and Name is its name there. In a setup within
	// a setup, that is the names from the outside in, with dots between.
	Setup SetupID
	Name  string
	// InputName is part of the name of the only input that it hears, or "". [Performance.Config] works Input out from it.
	InputName string
}

// An Origin says where a patch came from. The sound does not depend on it.
type Origin struct {
	Factory string // the name of a factory patch, or
	Path    string // the file
	// Settings, as --set takes them, are applied again after a reload.
	Settings []string
}

// HasPlace reports whether any MIDI message can make the zone play.
func (z Zone) HasPlace() bool {
	return z.Home || z.Drums || len(z.Channels) > 0 || len(z.Programs) > 0 || len(z.Entries) > 0
}

// Zone finds a zone by its ID.
func (p Performance) Zone(id engine.ZoneID) (Zone, bool) {
	if i := p.index(id); i >= 0 {
		return p.Zones[i], true
	}
	return Zone{}, false
}

func (p Performance) index(id engine.ZoneID) int {
	return slices.IndexFunc(p.Zones, func(z Zone) bool { return z.ID == id })
}

func (p Performance) highestID() engine.ZoneID {
	highest := p.lastID
	for _, z := range p.Zones {
		highest = max(highest, z.ID)
	}
	return highest
}

// Add appends a zone, under an ID that no zone of this performance has had.
func (p Performance) Add(z Zone) (Performance, engine.ZoneID) {
	z.ID = p.highestID() + 1
	p.lastID = z.ID
	p.Zones = append(slices.Clip(p.Zones), z)
	return p, z.ID
}

// Replace puts z in place of the zone with its ID, if there is one.
func (p Performance) Replace(z Zone) Performance {
	if i := p.index(z.ID); i >= 0 {
		p.Zones = slices.Clone(p.Zones)
		p.Zones[i] = z
	}
	return p
}

// Remove takes a zone out.
func (p Performance) Remove(id engine.ZoneID) Performance {
	return p.without(func(z Zone) bool { return z.ID == id })
}

// Placed leaves out the zones that have no place.
func (p Performance) Placed() Performance {
	return p.without(func(z Zone) bool { return !z.HasPlace() })
}

func (p Performance) without(unwanted func(Zone) bool) Performance {
	p.lastID = p.highestID()
	p.Zones = slices.DeleteFunc(slices.Clone(p.Zones), unwanted)
	return p
}

// WithHome makes a zone the only home zone.
func (p Performance) WithHome(id engine.ZoneID) Performance {
	p.Zones = slices.Clone(p.Zones)
	for i := range p.Zones {
		p.Zones[i].Home = p.Zones[i].ID == id
	}
	return p
}

// Config sets an engine up for the performance. Rate is the caller's to fill in.
func (p Performance) Config() engine.Config {
	m := p.Master
	config := engine.Config{
		Voices: m.Voices, GainDB: m.GainDB, Transpose: m.Transpose, Tempo: m.Tempo, VelocityCurve: m.VelocityCurve,
		Channel: m.Channel, MPE: m.MPE, Seed: m.Seed, Tuning: p.Tuning,
	}
	for _, z := range p.Zones {
		if z.HasPlace() {
			config.Zones = append(config.Zones, z.Zone)
		}
	}
	return config
}
