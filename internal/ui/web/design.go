package web

import (
	"github.com/sideband-synth/sideband/internal/session"
	"github.com/sideband-synth/sideband/internal/ui/web/protocol"
)

func addDesign(r *router, s *session.Session) {
	addPatchParams(r)
	r.owners[protocol.OwnerPatch] = patchFields{}
	onTopic(r, protocol.SoundTopic, describeSound)
	onCostlyTopic(r, protocol.PatchTopic, shownPatchVersion, describePatch)
	onAction(r, protocol.Show, inTurn, func(c *client, shown protocol.Shown) error {
		c.shown.Store(&shown)
		return nil
	})
	onAction(r, protocol.Undo, inTurn, func(*client, protocol.None) error { return s.UndoLatest() })
	onAction(r, protocol.Redo, inTurn, func(*client, protocol.None) error { return s.RedoLatest() })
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
	for _, zone := range playingZones(state) {
		sound.Zones = append(sound.Zones, protocol.SoundZone{
			ID: uint32(zone.ID), Name: zone.Name, Patch: zone.Patch.Name(), IsOrgan: zone.Patch.Has("organ"), Edited: zone.Edited,
		})
	}
	return sound
}
