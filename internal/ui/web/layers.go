package web

import (
	"fmt"
	"slices"
	"strings"

	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/internal/base/midi"
	"github.com/sideband-synth/sideband/internal/base/text"
	"github.com/sideband-synth/sideband/internal/session"
	"github.com/sideband-synth/sideband/internal/ui/web/protocol"
	"github.com/sideband-synth/sideband/patch"
)

// addLayers adds the commands on layers. A page that makes or renames one then shows it.
func addLayers(r *router, s *session.Session) {
	onAction(r, protocol.AddLayer, inTurn, func(c *client, p protocol.PatchZone) error {
		name, err := s.AddLayer(engine.ZoneID(p.Zone), "")
		return c.showMade(p, name, err)
	})
	onAction(r, protocol.DuplicateLayer, inTurn, func(c *client, l protocol.NamedLayer) error {
		name, err := s.DuplicateLayer(engine.ZoneID(l.Zone), l.Layer)
		return c.showMade(l.PatchZone, name, err)
	})
	onAction(r, protocol.RenameLayer, inTurn, func(c *client, l protocol.LayerRenaming) error {
		name, err := s.RenameLayer(engine.ZoneID(l.Zone), l.Layer, l.Name)
		return c.showMade(l.PatchZone, name, err)
	})
	onAction(r, protocol.RemoveLayer, inTurn, func(_ *client, l protocol.NamedLayer) error {
		return s.RemoveLayer(engine.ZoneID(l.Zone), l.Layer)
	})
	onAction(r, protocol.ShowPlayedLayer, inTurn, func(c *client, _ protocol.None) error { return c.showPlayedLayer(s.State()) })
	onAction(r, protocol.MuteLayer, inTurn, func(_ *client, l protocol.LayerSwitch) error {
		return s.MuteLayer(engine.ZoneID(l.Zone), l.Layer, l.On)
	})
	onAction(r, protocol.SoloLayer, inTurn, func(_ *client, l protocol.LayerSwitch) error {
		return s.SoloLayer(engine.ZoneID(l.Zone), l.Layer, l.On)
	})
}

// showMade shows a layer, unless making it has failed. It returns that error.
func (c *client) showMade(p protocol.PatchZone, layer string, err error) error {
	if err == nil {
		c.shown.Store(&protocol.Shown{Zone: p.Zone, Layer: layer})
	}
	return err
}

func describeLayer(state session.State, zone session.Zone, name string) protocol.Layer {
	return protocol.Layer{
		Name: name, Summary: layerSummary(zone.Patch, name), Level: patchField(state, zone, layerKey(name, "level")),
		Muted: slices.Contains(zone.Listening.Muted, name), Soloed: slices.Contains(zone.Listening.Soloed, name),
		Silent: zone.Listening.Silences(name),
	}
}

// layerSummary says what tells a layer from its neighbours: its keys if it has only some, and else its frequencies.
func layerSummary(p *patch.Patch, layer string) string {
	low, high := layerKeys(p, layer)
	switch {
	case low == high:
		return text.KeyName(low)
	case low > 0 && high < midi.MaxData:
		return text.KeyName(low) + "–" + text.KeyName(high)
	case low > 0:
		return "from " + text.KeyName(low)
	case high < midi.MaxData:
		return "up to " + text.KeyName(high)
	}
	var frequencies []string
	for _, operator := range []string{"carrier", "modulator"} {
		frequency := fmt.Sprintf("%.4g", p.Number(layerKey(layer, operator+".ratio")))
		if hz := layerKey(layer, operator+".hz"); p.Has(hz) {
			frequency = fmt.Sprintf("%.5g Hz", p.Number(hz))
		}
		frequencies = append(frequencies, frequency)
	}
	return strings.Join(frequencies, " : ")
}
