package performance

import (
	"slices"

	"github.com/sideband-synth/sideband/internal/performance/stagefile"
)

// AdjustedSetup is [ResolveSetup] without the disk, for a version of one of the performance's setups whose zones have the
// same names, patches and sets as before. It is false for any other version, for one with a mistake, and with a setup within.
func (p Performance) AdjustedSetup(id SetupID, file stagefile.Setup) (Sound, bool) {
	setup, _ := p.Setup(id)
	zones := p.ZonesOf(id)
	if len(zones) != len(file.Zones) || len(zones) != len(setup.File.Zones) {
		return Sound{}, false
	}
	for i, written := range file.Zones {
		was, old := setup.File.Zones[i], zones[i]
		if written.Name != old.Name || written.Patch.Name != was.Patch.Name || !slices.Equal(written.Settings, was.Settings) {
			return Sound{}, false
		}
		z := Zone{Origin: old.Origin}
		z.Patch, z.Cabinet, z.Keys, z.Velocities = old.Patch, old.Cabinet, written.Keys, written.Velocities
		if z.nestIn(written) != nil {
			return Sound{}, false
		}
		zones[i] = z
	}
	return Sound{Zones: zones, Setup: file, Origin: setup.Origin}, true
}
