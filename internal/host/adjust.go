package host

import (
	"fmt"
	"reflect"
	"slices"

	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/internal/performance"
)

// adjustingCommands is zoneCommands for an edit that leaves every zone in its places. It goes over
// only the zones that differ, so a drag is as quick with a large library as with a small one.
func adjustingCommands(before, after performance.Performance) (commands []byte, isAdjustment bool, err error) {
	if !inSamePlaces(before, after) {
		return nil, false, nil
	}
	var was, is performance.Performance
	was.Backing.GainDB, is.Backing.GainDB = before.Backing.GainDB, after.Backing.GainDB
	isAlike := was.Backing == is.Backing
	for i := range after.Zones {
		old, z := atHome(&before, i), atHome(&after, i)
		if playsAlike := playAlike(old, z); old.Patch != z.Patch || !playsAlike {
			was.Zones, is.Zones = append(was.Zones, performance.Zone{Zone: old}), append(is.Zones, performance.Zone{Zone: z})
			isAlike = isAlike && playsAlike
		}
		if len(is.Zones) > maxAdjustedZones {
			return nil, false, nil
		}
	}
	is.Master, is.Tuning = after.Master, after.Tuning
	if err := is.Validate(); err != nil {
		return nil, true, err
	}
	if commands, isLive := parameterCommands(was.Zones, is.Zones); isLive && isAlike {
		return commands, true, nil
	}
	is.Tuning = nil
	encoded, err := is.EncodeAfter(was)
	return appendCommand(nil, adjustZones, encoded), true, err
}

// maxAdjustedZones is as many as one place can have.
const maxAdjustedZones = 16

// atHome returns a zone as the engine has it, but with no other place, so that it is valid alone.
func atHome(p *performance.Performance, position int) engine.Zone {
	z := &p.Zones[position]
	return withSoundOf(engine.Zone{ID: z.ID, Home: true}, z.Zone, p.SetList.GainOf(*z))
}

// withSoundOf gives a zone all that an adjustment carries of another.
func withSoundOf(z, other engine.Zone, gainDB float64) engine.Zone {
	z.Patch, z.Keys, z.Velocities, z.Ignores = other.Patch, other.Keys, other.Velocities, other.Ignores
	z.Transpose, z.GainDB, z.Pan = other.Transpose, gainDB, other.Pan
	return z
}

// inSamePlaces reports whether all that the engine is given, but for what withSoundOf carries and the backing song's gain, is the same.
func inSamePlaces(a, b performance.Performance) bool {
	if len(a.Zones) != len(b.Zones) || a.Backing.Song != b.Backing.Song || !reflect.DeepEqual(a.Profile, b.Profile) {
		return false
	}
	for i := range a.Zones {
		x, y := &a.Zones[i], &b.Zones[i]
		if x.InputName != y.InputName || !playAlike(withSoundOf(x.Zone, y.Zone, y.GainDB), y.Zone) {
			return false
		}
	}
	movesZones := b.Profile.MovesZones() // then an entry's gain is also in its zones' strips
	return slices.EqualFunc(a.SetList.Entries, b.SetList.Entries, func(x, y performance.Entry) bool {
		return x.Transpose == y.Transpose && x.Tempo == y.Tempo && x.Song == y.Song && x.SongGainDB == y.SongGainDB &&
			(x.GainDB == y.GainDB || !movesZones)
	})
}

func (p *performer) adjustZones(encoded []byte) error {
	adjusted, err := performance.DecodeAfter(encodedName, encoded, p.zones)
	if err != nil {
		return err
	}
	for _, z := range adjusted.Zones {
		i := slices.IndexFunc(p.config.Zones, func(other engine.Zone) bool { return other.ID == z.ID })
		if i < 0 {
			return fmt.Errorf("there is no zone %d", z.ID)
		}
		p.config.Zones[i] = withSoundOf(p.config.Zones[i], z.Zone, z.GainDB)
		p.zones.Zones[i].Patch = z.Patch // the two are in one order, since every zone has a place
		delete(p.parameters, z.ID)
	}
	p.config.Backing.GainDB = adjusted.Backing.GainDB
	return p.engine.Reconfigure(p.config)
}
