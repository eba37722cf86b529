package panel

import (
	"fmt"
	"slices"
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

// isSameSound reports whether two zones are one, or belong to one setup.
func isSameSound(a, b session.Zone) bool { return a.ID == b.ID || a.Setup != 0 && a.Setup == b.Setup }

// isEdited reports whether a zone's sound has unsaved edits.
func (m *model) isEdited(zone session.Zone) bool {
	setup, _ := m.state.SetupOf(zone)
	return zone.Edited || setup.Edited
}

// show puts a zone, or a newer revision of it, on the screen.
func (m *model) show(zone session.Zone) {
	old := m.zone
	m.zone = zone
	if zone.ID != old.ID {
		if left, _ := m.state.Zone(old.ID); m.isEdited(left) && !isSameSound(left, zone) && m.screen != stageScreen {
			m.say("Your edits to %s are kept until you quit; it is marked * in the browser.", m.state.SoundName(left))
		}
		m.editor = editor{}
	}
	if zone.ID != old.ID || zone.Revision != old.Revision {
		m.editor.arrange(zone)
	}
}

// follow shows the sound that a program change, a step, another part or another view has
// brought in, and otherwise keeps the zone shown up to date. Within a setup it stays on its zone.
func (m *model) follow() {
	shown, exists := m.successor()
	if exists {
		m.show(shown)
	}
	isNews := m.state.Current != m.followed && !m.clock().Before(m.stayUntil)
	if m.dialog != nil || exists && !isNews {
		return
	}
	m.followed = m.state.Current
	if current, _ := m.state.Zone(m.followed); !exists || !isSameSound(current, shown) {
		m.show(current)
		if m.ensemble() {
			m.stay(glanceTime)
		}
	}
}

// successor is the zone shown as it is now. Where an edit has taken that from its
// setup, it is the zone that has its name, or else the first.
func (m *model) successor() (session.Zone, bool) {
	if zone, ok := m.state.Zone(m.zone.ID); ok {
		return zone, true
	}
	zones := m.state.ZonesOf(m.zone.Setup)
	if len(zones) == 0 {
		return session.Zone{}, false
	}
	return zones[max(slices.IndexFunc(zones, func(z session.Zone) bool { return z.WrittenName() == m.zone.WrittenName() }), 0)], true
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
