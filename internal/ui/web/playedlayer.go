package web

import (
	"errors"
	"fmt"
	"slices"

	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/internal/base/text"
	"github.com/sideband-synth/sideband/internal/session"
	"github.com/sideband-synth/sideband/internal/ui/web/protocol"
	"github.com/sideband-synth/sideband/patch"
)

// showPlayedLayer shows the next layer that has the key of the shown zone's latest note.
func (c *client) showPlayedLayer(state session.State) error {
	zone, notes := c.shownZone(state), state.Status.Notes[:]
	latest := slices.IndexFunc(notes, func(n engine.NoteStatus) bool { return n.Zone == zone.ID && n.Velocity > 0 })
	if latest < 0 {
		return errors.New("play a key of this patch first, and this then shows its layer")
	}
	key, layers := notes[latest].Key, zone.Patch.Layers()
	next := slices.Index(layers, c.shownLayer(zone)) + 1
	for _, layer := range slices.Concat(layers[next:], layers[:next]) {
		if low, high := layerKeys(zone.Patch, layer); low <= key && key <= high {
			c.shown.Store(&protocol.Shown{Zone: uint32(zone.ID), Layer: layer})
			return nil
		}
	}
	return fmt.Errorf("no layer plays %s", text.KeyName(key))
}

// isSplit reports whether a patch's layers differ in their keys.
func isSplit(p *patch.Patch) bool {
	layers := p.Layers()
	return slices.ContainsFunc(layers, func(layer string) bool {
		return !slices.Equal(p.Numbers(layerKey(layer, "keys")), p.Numbers(layerKey(layers[0], "keys")))
	})
}

func layerKeys(p *patch.Patch, layer string) (low, high int) {
	keys := p.Numbers(layerKey(layer, "keys"))
	return int(keys[0]), int(keys[1])
}
