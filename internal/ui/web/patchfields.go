package web

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/internal/session"
	"github.com/sideband-synth/sideband/internal/ui/web/protocol"
	"github.com/sideband-synth/sideband/patch"
)

// maxFieldSteps is far more than any key's repeat sends at once.
const maxFieldSteps = 1000

func patchOwner(zone session.Zone) protocol.Owner {
	return protocol.Owner{Kind: protocol.OwnerPatch, ID: uint32(zone.ID)}
}

// layerKey is a parameter's key in a layer, or at the top level for the layer "".
func layerKey(layer, param string) string {
	if layer == "" {
		return param
	}
	return "layer." + layer + "." + param
}

// patchField describes any key of a zone's patch as it is heard.
func patchField(state session.State, zone session.Zone, key string) protocol.Field {
	f, p := session.FieldOf(key), zone.Patch
	field := protocol.Field{
		Owner: patchOwner(zone), Key: key, Param: f.Param.Key, Number: f.Number(p), Text: f.Text(p),
		Unset: f.Unset(p) || f.Displaced(p), Inherited: f.Inherited(p), Edited: zone.Edited && f.Differs(p, zone.Saved),
		Sources: state.SourcesOf(zone, f),
	}
	if field.Unset {
		field.Number, field.Text = f.StartIn(p), ""
	}
	if f.Kind == patch.KindList {
		field.List = p.Numbers(key)
	}
	return field
}

// patchFields works the fields of zones' patches.
type patchFields struct{}

func (patchFields) set(c *client, settings protocol.Settings) error {
	const maxSettings = 256
	if len(settings.Values) > maxSettings {
		return fmt.Errorf("at most %d keys can be set at once", maxSettings)
	}
	for _, setting := range settings.Values {
		key, _, _ := strings.Cut(setting, "=")
		if err := checkLayerOf(c, protocol.FieldAddress{Owner: settings.Owner, Key: key}); err != nil {
			return err
		}
	}
	return c.session.Drag(engine.ZoneID(settings.Owner.ID), c.dragName(settings.Drag), settings.Values...)
}

func (patchFields) step(c *client, field protocol.FieldSteps) error {
	if err := checkPatchField(c, field.FieldAddress); err != nil {
		return err
	}
	return c.session.Step(engine.ZoneID(field.Owner.ID), field.Key, min(max(field.Steps, -maxFieldSteps), maxFieldSteps))
}

func (patchFields) reset(c *client, field protocol.FieldAddress) error {
	if err := checkPatchField(c, field); err != nil {
		return err
	}
	return c.session.Reset(engine.ZoneID(field.Owner.ID), field.Key)
}

func checkPatchKey(key string) error {
	if _, known := patch.Lookup(key); !known || strings.Contains(key, "..") || strings.Contains(key, "=") {
		return fmt.Errorf("%.80q is not a key of a patch", key)
	}
	return nil
}

func checkPatchField(c *client, field protocol.FieldAddress) error {
	return cmp.Or(checkPatchKey(field.Key), checkLayerOf(c, field))
}

// checkLayerOf keeps a drag that is under way from bringing back a layer that another view has just removed.
func checkLayerOf(c *client, field protocol.FieldAddress) error {
	zone, known := c.session.State().Zone(engine.ZoneID(field.Owner.ID))
	if !known {
		return session.ErrNoZone
	}
	rest, inLayer := strings.CutPrefix(field.Key, "layer.")
	if layer, _, _ := strings.Cut(rest, "."); inLayer && !zone.Patch.Has("layer."+layer) {
		return fmt.Errorf("the patch has no layer named %.80q", layer)
	}
	return nil
}
