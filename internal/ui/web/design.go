package web

import (
	"math/rand/v2"

	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/internal/session"
	"github.com/sideband-synth/sideband/internal/ui/web/protocol"
)

func addDesign(r *router, s *session.Session) {
	addPatchParams(r)
	r.owners[protocol.OwnerPatch] = patchFields{}
	addLayers(r, s)
	addPatchControls(r, s)
	addPatchText(r, s)
	onAction(r, protocol.Vary, inTurn, func(_ *client, v protocol.Variation) error {
		return s.Vary(engine.ZoneID(v.Zone), v.Amount, rand.Uint64())
	})
	onTopic(r, protocol.SoundTopic, describeSound)
	onCostlyTopic(r, protocol.PatchTopic, shownPatchVersion, describePatch)
	onAction(r, protocol.Show, inTurn, func(c *client, shown protocol.Shown) error {
		c.shown.Store(&shown)
		return nil
	})
	onAction(r, protocol.Undo, inTurn, func(*client, protocol.None) error { return s.UndoLatest() })
	onAction(r, protocol.Redo, inTurn, func(*client, protocol.None) error { return s.RedoLatest() })
}

func addPatchText(r *router, s *session.Session) {
	onCommand(r, protocol.ReadPatchText, aside, func(_ *client, p protocol.PatchZone) (string, error) {
		return s.PatchText(engine.ZoneID(p.Zone))
	})
	onCommand(r, protocol.ApplyPatchText, inTurn, func(_ *client, p protocol.PatchText) ([]protocol.LineMistake, error) {
		found, err := s.SetPatchText(engine.ZoneID(p.Zone), p.Text)
		mistakes := make([]protocol.LineMistake, len(found))
		for i, mistake := range found {
			mistakes[i] = protocol.LineMistake(mistake)
		}
		return mistakes, err
	})
}

func describeSound(c *client, state session.State) protocol.Sound {
	shown := c.shownZone(state)
	sound := protocol.Sound{
		Name: state.SoundName(shown), Category: shown.Patch.Text("category"), Description: shown.Patch.Text("description"),
		Setup: uint32(shown.Setup), Zone: uint32(shown.ID), Edited: shown.Edited, CanUndo: state.CanUndo, CanRedo: state.CanRedo,
	}
	if setup, ok := state.SetupOf(shown); ok {
		sound.Category, sound.Description, sound.Edited = setup.File.Category, setup.File.Description, setup.Edited
	}
	for _, zone := range state.PlayingZones() {
		sound.Zones = append(sound.Zones, protocol.SoundZone{
			ID: uint32(zone.ID), Name: zone.Name, Patch: zone.Patch.Name(), IsOrgan: zone.Patch.Has("organ"), Edited: zone.Edited,
		})
	}
	return sound
}
