package performance

import (
	"slices"
	"strings"

	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/internal/base/fader"
	"github.com/sideband-synth/sideband/internal/performance/stagefile"
)

// strips returns one for each zone. A fader stands in for the gain or the pan that a setup's own file gives
// a zone, so the zones of a setup within it share a number, and their own values and the entry's gain stay on top.
func (p Performance) strips() []engine.Strip {
	strips := make([]engine.Strip, len(p.Zones))
	number, previous := 0, ""
	for i, z := range p.Zones {
		if entry, ok := p.SetList.entryOf(z); ok {
			strips[i].TrimDB = entry.GainDB
		}
		if z.Setup == 0 {
			continue
		}
		name, _, isNested := strings.Cut(z.Name, ".")
		if i == 0 || p.Zones[i-1].Setup != z.Setup {
			number = 1
		} else if name != previous {
			number++
		}
		strips[i].Number, previous = number, name
		if !isNested {
			continue
		}
		if setup, _ := p.Setup(z.Setup); number <= len(setup.File.Zones) {
			written := setup.File.Zones[number-1]
			strips[i].TrimDB += z.GainDB - written.GainDB
			strips[i].TrimPan = z.Pan - written.Pan
		}
	}
	return strips
}

// MovesZones reports whether some control has the level or the pan of a zone.
func (p Profile) MovesZones() bool {
	return slices.ContainsFunc(p.File.Controls, func(c stagefile.Control) bool {
		_, ok := fader.Parse(c.Target)
		return ok
	})
}
