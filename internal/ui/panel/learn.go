package panel

import (
	tea "charm.land/bubbletea/v2"
)

// startLearning waits for a knob to move, or for its name.
func (m *model) startLearning(key string) {
	zone := m.zone.ID
	if err := m.News.StartLearning(zone, key); err != nil {
		m.say("%v.", err)
		return
	}
	typeSource := func() tea.Cmd {
		m.ask("Controller for "+key, "wheel", func(source string) (tea.Cmd, error) { return nil, m.News.Learn(zone, key, source) })
		return nil
	}
	m.open(&dialog{
		question: "Move the knob, wheel or pedal that should work " + key + ".",
		choices:  []choice{{"enter", "type its name or number", typeSource}},
		learning: true,
	})
}
