package panel

import (
	"strings"

	tea "charm.land/bubbletea/v2"

	"github.com/sideband-synth/sideband/internal/session"
)

// interrupt asks at most once.
func (m *model) interrupt() {
	if m.dialog != nil && m.dialog.quitting {
		m.quit()
		return
	}
	m.askToQuit("")
}

func (m *model) askToQuit(reason string) {
	m.state = m.Session.State() // a controller may have moved since the last frame
	unsaved := m.state.Unsaved()
	if len(unsaved) == 0 && !m.state.SetListEdited {
		m.quit()
		return
	}
	choices := []choice{{"y", "quit", func() tea.Cmd { m.quit(); return nil }}}
	if len(unsaved) > 0 { // only the editor saves a set list
		choices = append(choices, choice{"ctrl+s", "save", func() tea.Cmd { m.saveBeforeQuitting(unsaved[0]); return nil }})
	}
	m.open(&dialog{
		quitting: true,
		question: reason + "Quit without saving your edits to " + strings.Join(m.state.UnsavedNames(), ", ") + "?",
		choices:  append(choices, choice{"n", "stay", nil}),
	})
}

// saveBeforeQuitting saves the zone shown if that is edited, and otherwise another that is.
func (m *model) saveBeforeQuitting(other session.Zone) {
	switch {
	case m.isEdited(m.zone):
	case m.ensemble(), m.hasSetList(): // choosing it would change what the other channels play, or the entry
		m.show(other)
	default:
		m.choose(other.Item())
	}
	m.askToSave()
}
