package panel

import (
	"errors"

	tea "charm.land/bubbletea/v2"

	"github.com/sideband-synth/sideband/internal/session"
)

// undo and redo move through the setup's history on its own screen, and elsewhere through the patch's.
func (m *model) undo() tea.Cmd {
	tell := m.tellOfTravel("Undone.")
	if setup := m.zone.Setup; m.screen == setupScreen && setup != 0 {
		return m.offLoopThen(func() error { return m.Session.UndoSetup(setup) }, tell)
	}
	tell(m.Session.Undo(m.zone.ID))
	return nil
}

func (m *model) redo() tea.Cmd {
	tell, zone := m.tellOfTravel("Redone."), m.zone.ID
	if m.screen != setupScreen || m.zone.Setup == 0 {
		// A lone patch's own edits come first, and then the setup that undo has taken it out of.
		if err := m.Session.Redo(zone); m.screen != setupScreen || !errors.Is(err, session.ErrNothingToRedo) {
			tell(err)
			return nil
		}
	}
	return m.offLoopThen(func() error { return m.Session.RedoSetupOf(zone) }, tell)
}

func (m *model) tellOfTravel(done string) func(error) {
	return func(err error) {
		switch {
		case errors.Is(err, session.ErrNothingToUndo):
			m.say("Nothing to undo.")
		case errors.Is(err, session.ErrNothingToRedo):
			m.say("Nothing to redo.")
		case err != nil:
			m.say("%v", err)
		default:
			m.say("%s", done)
		}
	}
}
