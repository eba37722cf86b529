package panel

import (
	"errors"
	"fmt"
	"time"

	"github.com/sideband-synth/sideband/internal/session"
)

// The panel follows the zone that plays. In an ensemble, where that zone changes with
// every note, it stays for handsOnTime after a key is pressed and for glanceTime after each change.
const (
	handsOnTime = 15 * time.Second
	glanceTime  = 3 * time.Second
)

// ensemble reports whether several patches may play at once.
func (m *model) ensemble() bool { return m.Song || m.state.HasParts() }

// show puts a zone, or a newer revision of it, on the screen.
func (m *model) show(zone session.Zone) {
	old := m.zone
	m.zone = zone
	if zone.ID != old.ID {
		if left, _ := m.state.Zone(old.ID); left.Edited {
			m.say("Your edits to %s are kept until you quit; it is marked * among the patches.", left.Patch.Name())
		}
		m.editor = editor{}
	}
	if zone.ID != old.ID || zone.Revision != old.Revision {
		m.editor.arrange(zone)
	}
}

// follow shows the zone that a program change, another part or another view has
// brought in, and otherwise keeps the zone shown up to date.
func (m *model) follow() {
	shown, exists := m.state.Zone(m.zone.ID)
	if exists {
		m.show(shown)
	}
	isNews := m.state.Current != m.followed && !m.clock().Before(m.stayUntil)
	if m.dialog != nil || exists && !isNews {
		return
	}
	m.followed = m.state.Current
	if current, _ := m.state.Zone(m.followed); current.ID != m.zone.ID {
		m.show(current)
		if m.ensemble() {
			m.stay(glanceTime)
		}
	}
}

func (m *model) stay(length time.Duration) {
	if until := m.clock().Add(length); until.After(m.stayUntil) {
		m.stayUntil = until
	}
}

// choose plays an item, and shows it.
func (m *model) choose(item session.Item) {
	id, err := m.Session.Choose(item)
	if err != nil {
		m.say("%v", err)
		return
	}
	m.state = m.Session.State()
	m.followed = m.state.Current
	if chosen, ok := m.state.Zone(id); ok {
		m.show(chosen)
	}
	if part, ok := m.state.Part(m.keyboard.channel); ok {
		m.report(fmt.Sprintf("The letters play channel %d, which keeps its part, %s.", m.keyboard.channel, part.Patch.Name()))
	}
}

func (m *model) undo() {
	switch err := m.Session.Undo(m.zone.ID); {
	case errors.Is(err, session.ErrNothingToUndo):
		m.say("Nothing to undo.")
	case err != nil:
		m.say("%v", err)
	default:
		m.say("Undone.")
	}
}

func (m *model) unsavedNames() (names []string) {
	for _, zone := range m.Session.State().Unsaved() {
		name := zone.Patch.Name()
		if len(zone.Channels) > 0 { // several parts may have one patch
			name += fmt.Sprint(" on channel ", zone.Channels[0])
		}
		names = append(names, name)
	}
	return names
}
