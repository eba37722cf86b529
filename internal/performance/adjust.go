package performance

import (
	"slices"

	"github.com/sideband-synth/sideband/internal/performance/stagefile"
)

// WithAdjustedSetup is [ResolveSetup] and [Performance.ReplaceSetup] without the disk, for a version of a setup's file whose zones
// keep their names, patches, sets, channels and inputs. It is false for any other version, for one with a mistake, and with a setup within.
func (p Performance) WithAdjustedSetup(id SetupID, file stagefile.Setup) (Performance, bool) {
	at := p.setupIndex(id)
	if at < 0 || len(file.Zones) != len(p.Setups[at].File.Zones) {
		return p, false
	}
	next, n := p.clone(), 0
	for i := range next.Zones {
		if z := &next.Zones[i]; z.Setup == id {
			if n == len(file.Zones) || !z.adjust(p.Setups[at].File.Zones[n], file.Zones[n]) {
				return p, false
			}
			n++
		}
	}
	next.Setups[at].File = file
	return next, true
}

// adjust takes a zone from one version of its table to another, and reports whether it could.
func (z *Zone) adjust(was, is stagefile.Zone) bool {
	if is.Name != z.Name || is.Patch.Name != was.Patch.Name || !slices.Equal(is.Settings, was.Settings) || is.Channel != was.Channel || is.Input != was.Input {
		return false
	}
	z.Name, z.Keys, z.Velocities = "", is.Keys, is.Velocities
	z.Ignores, z.Transpose, z.GainDB, z.Pan = 0, 0, 0, 0
	return z.nestIn(is) == nil
}
