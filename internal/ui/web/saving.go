package web

import (
	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/internal/session"
	"github.com/sideband-synth/sideband/internal/ui/web/protocol"
)

// addSaving serves the top bar's picker and its save button.
func addSaving(r *router, s *session.Session) {
	onTopic(r, protocol.PickerTopic, func(_ *client, state session.State) protocol.PickerEntry {
		if len(state.SetList.Entries) == 0 || !state.IsOnSetList() {
			return protocol.PickerEntry{}
		}
		entry, _ := state.Entry(state.EntryPlaying())
		return protocol.PickerEntry{Position: state.EntryPlaying() + 1, Count: len(state.SetList.Entries), Name: entry.Name}
	})
	onAction(r, protocol.StepSound, inTurn, func(_ *client, a protocol.SoundStep) error {
		return s.StepSound(queryOfFilter(a.Filter), a.Forward)
	})
	onCommand(r, protocol.SaveSound, inTurn, func(_ *client, a protocol.SoundSaving) (protocol.SaveOutcome, error) {
		saving, err := s.SaveSound(engine.ZoneID(a.Zone), a.Name, a.Confirmed)
		return protocol.SaveOutcome(saving), err
	})
	onCommand(r, protocol.NameToSaveAs, inTurn, func(_ *client, a protocol.ZoneOfSound) (string, error) {
		return s.NameToSaveAs(engine.ZoneID(a.Zone))
	})
	onAction(r, protocol.RevertSound, inTurn, func(_ *client, a protocol.ZoneOfSound) error { return s.Revert(engine.ZoneID(a.Zone)) })
}
