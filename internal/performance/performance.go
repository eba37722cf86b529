// Package performance says what is played, as one plain value: the zones with their patches, the set
// list, the controller profile, the backing songs, the tuning and the master settings. [Load] makes
// one from files, and [Performance.Encode] and [Decode] store it.
//
// Load and the functions named Read or Resolve wait for the disk. No method of a Performance does.
package performance

import (
	"slices"
	"strings"

	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/internal/performance/library"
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

// An Origin says where a patch, a setup or a profile came from. The sound does not depend on it.
type Origin struct {
	Factory string // the name of one of the factory's, or
	Path    string // the file
	// Settings, as --set takes them, are applied again after a reload.
	Settings []string
}

// Equal reports whether two origins have the same source and the same settings.
func (o Origin) Equal(other Origin) bool { return o.key() == other.key() }

// An originKey is an Origin that can be compared, and be a map's key.
type originKey struct{ factory, path, settings string }

func (o Origin) key() originKey {
	return originKey{o.Factory, o.Path, strings.Join(o.Settings, "\x00")}
}

// OriginOf returns the origin of a sound that the library has found.
func OriginOf(entry library.Entry) Origin {
	if entry.Path == "" {
		return Origin{Factory: entry.Name}
	}
	return Origin{Path: entry.Path}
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

// Remove takes a zone out, and its setup if it was the last.
func (p Performance) Remove(id engine.ZoneID) Performance {
	return p.without(func(z Zone) bool { return z.ID == id })
}

// Placed leaves out the zones that have no place, and their setups.
func (p Performance) Placed() Performance {
	if isUnplaced := func(z Zone) bool { return !z.HasPlace() }; slices.ContainsFunc(p.Zones, isUnplaced) {
		return p.without(isUnplaced)
	}
	return p
}

// without also drops the setups that are left with no zone.
func (p Performance) without(unwanted func(Zone) bool) Performance {
	p = p.clone()
	p.Zones = slices.DeleteFunc(p.Zones, unwanted)
	inUse := map[SetupID]bool{}
	for i := range p.Zones {
		inUse[p.Zones[i].Setup] = true
	}
	p.Setups = slices.DeleteFunc(p.Setups, func(s Setup) bool { return !inUse[s.ID] })
	return p
}

// clone returns a copy whose zones and setups may be changed in place, and that is ready for nextID.
func (p Performance) clone() Performance {
	p.lastID = p.highestID()
	p.Zones, p.Setups = slices.Clone(p.Zones), slices.Clone(p.Setups)
	return p
}

func (p *Performance) nextID() engine.ZoneID {
	p.lastID++
	return p.lastID
}

// WithHome makes a zone, with the rest of its setup, the only home.
func (p Performance) WithHome(id engine.ZoneID) Performance {
	home, _ := p.Zone(id)
	p.Zones = slices.Clone(p.Zones)
	for i := range p.Zones {
		z := &p.Zones[i]
		z.Home = z.ID == id || home.Setup != 0 && z.Setup == home.Setup
	}
	return p
}
