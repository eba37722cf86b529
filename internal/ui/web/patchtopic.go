package web

import (
	"strings"

	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/internal/performance/stagefile"
	"github.com/sideband-synth/sideband/internal/session"
	"github.com/sideband-synth/sideband/internal/ui/web/protocol"
)

var modeFormulas = map[string]string{
	"pm":      "The modulator bends the carrier's phase.",
	"fm":      "The modulator bends the carrier's frequency.",
	"am":      "The modulator swells the carrier's level.",
	"ring":    "The two are multiplied: sum and difference.",
	"formant": "The modulator is the pitch, the carrier a peak.",
	"stretch": "The modulator is the pitch, the carrier a peak.",
}

// A patchVersion differs whenever the fields of a page's patch may.
type patchVersion struct {
	zone     engine.ZoneID
	revision int64
	layer    string
	profile  *stagefile.Control // the first; a profile that changes gets a new list
}

func shownPatchVersion(c *client, state session.State) patchVersion {
	zone := c.shownZone(state)
	return patchVersionOf(state, zone, c.shownLayer(zone))
}

func patchVersionOf(state session.State, zone session.Zone, layer string) patchVersion {
	version := patchVersion{zone: zone.ID, revision: zone.Revision, layer: layer}
	if controls := state.Profile.File.Controls; len(controls) > 0 {
		version.profile = &controls[0]
	}
	return version
}

func describePatch(c *client, state session.State) protocol.Patch {
	zone := c.shownZone(state)
	described := protocol.Patch{Owner: patchOwner(zone), IsOrgan: zone.Patch.Has("organ"), Layer: c.shownLayer(zone)}
	described.Level, described.Parts, described.Revision = patchField(state, zone, "level"), describeParts(zone, described.Layer), zone.Revision
	described.IsSplit = isSplit(zone.Patch)
	described.Formula = modeFormulas[zone.Patch.Text(layerKey(described.Layer, "mode"))]
	for _, name := range zone.Patch.Layers() {
		described.Layers = append(described.Layers, describeLayer(state, zone, name))
	}
	for _, param := range patchParams {
		key, fields := param.Key, &described.Whole
		if param.PerLayer {
			key, fields = layerKey(described.Layer, key), &described.Pair
		}
		if !strings.HasPrefix(key, "control.") && (session.Field{Param: param, Key: key}).InUse(zone.Patch) {
			*fields = append(*fields, patchField(state, zone, key))
		}
	}
	return described
}
