package web

import (
	"slices"

	"github.com/sideband-synth/sideband/internal/session"
	"github.com/sideband-synth/sideband/internal/ui/web/protocol"
)

// shownZone does not follow the keys that are played, so that a split's other half does not take the page away.
func (c *client) shownZone(state session.State) session.Zone {
	zones, chosen := state.PlayingZones(), c.shown.Load().Zone
	return zones[max(slices.IndexFunc(zones, func(z session.Zone) bool { return uint32(z.ID) == chosen }), 0)]
}

// shownLayer is "" for the top level: the patch has no layers, or the page shows what they share.
func (c *client) shownLayer(zone session.Zone) string {
	layers := zone.Patch.Layers()
	if len(layers) == 0 || c.shown.Load().Layer == protocol.AllLayers {
		return ""
	}
	return layers[max(slices.Index(layers, c.shown.Load().Layer), 0)]
}
