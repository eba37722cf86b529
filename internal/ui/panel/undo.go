package panel

import (
	"errors"

	tea "charm.land/bubbletea/v2"

	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/internal/performance"
	"github.com/sideband-synth/sideband/internal/session"
)

func (m *model) undo() tea.Cmd { return m.travel(m.Session.Undo, m.Session.UndoSetup, "Undone.") }
func (m *model) redo() tea.Cmd { return m.travel(m.Session.Redo, m.Session.RedoSetup, "Redone.") }

// travel moves through the setup's history on its own screen, and elsewhere through the patch's.
func (m *model) travel(inPatch func(engine.ZoneID) error, inSetup func(performance.SetupID) error, done string) tea.Cmd {
	tell := func(err error) {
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
	if setup := m.zone.Setup; m.screen == setupScreen && setup != 0 {
		return m.offLoopThen(func() error { return inSetup(setup) }, tell)
	}
	tell(inPatch(m.zone.ID))
	return nil
}
