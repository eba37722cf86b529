package panel

import (
	"errors"

	tea "charm.land/bubbletea/v2"

	"github.com/sideband-synth/sideband/internal/session"
)

// coarseSteps is how many steps an arrow takes with shift.
const coarseSteps = 10

var arrowSteps = map[string]int{"left": -1, "right": 1, "shift+left": -coarseSteps, "shift+right": coarseSteps}

func (m *model) editorPage() page {
	hints := []hint{{"↑↓", "choose"}, {"←→", "change"}, {"tab", "browse"}, {"enter", "type"}, {"/", "find"}, {m.learnKey(), "learn"}, {"ctrl+z", "undo"}}
	if r, _ := m.editor.selected(); r.heading != nil {
		hints = []hint{{"↑↓", "choose"}, {"←→", "close, open"}, {"shift+←→", "all"}, {"tab", "browse"}, {"/", "find"}, {"ctrl+z", "undo"}}
	}
	return page{
		view:     func(width, height int) []string { return m.besideSpectrum(m.editorView, m.fieldDetail, width, height) },
		press:    m.editKey,
		hints:    hints,
		subtitle: m.describePatch,
		hasPiano: true,
	}
}

func (m *model) editKey(name string) tea.Cmd {
	e, zone := &m.editor, m.zone.ID
	switch name {
	case "/":
		m.find("Find a parameter", &e.list, e.narrow, func() tea.Cmd { return nil })
	case "esc":
		if e.search != "" {
			e.search = ""
			e.narrow()
		} else if !e.closeAroundCursor() && m.zone.Setup != 0 {
			return m.goTo(setupScreen)
		}
	case "n", "ctrl+n":
		m.ask("Name of the new layer", "", m.addLayer)
	case "=":
		m.ask("Set KEY=VALUE, or remove with KEY=", "", func(setting string) (tea.Cmd, error) { return nil, m.Session.Set(zone, setting) })
	default:
		switch r, ok := e.selected(); {
		case !ok || e.move(name, len(e.rows)):
		case r.heading != nil:
			e.headingKey(r.heading, name)
		default:
			m.complain(m.fieldKey(r.field, name))
		}
	}
	return nil
}

func (m *model) fieldKey(f session.Field, name string) error {
	switch name {
	case "left", "right", "shift+left", "shift+right":
		if err := m.Session.Step(m.zone.ID, f.Key, arrowSteps[name]); !errors.Is(err, session.ErrNoSteps) {
			return err
		}
		m.askValue(f)
	case "enter":
		m.askValue(f)
	case "backspace", "delete":
		return m.Session.Remove(m.zone.ID, f.Key)
	case "m", "ctrl+l":
		m.learnForPatch(f.Key)
	}
	return nil
}

func (m *model) askValue(f session.Field) {
	zone := m.zone.ID
	m.ask(f.Key, f.Text(m.zone.Patch), func(value string) (tea.Cmd, error) {
		return nil, m.Session.Set(zone, f.Key+"="+value)
	})
}

// addLayer adds a layer, and opens its section at its level.
func (m *model) addLayer(name string) (tea.Cmd, error) {
	name, err := m.Session.AddLayer(m.zone.ID, name)
	if err != nil {
		return nil, err
	}
	m.catchUp()
	m.editor.search = ""
	m.editor.reveal("layer." + name + ".level")
	return nil, nil
}
