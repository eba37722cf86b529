package panel

import (
	tea "charm.land/bubbletea/v2"

	"github.com/sideband-synth/sideband/internal/session"
)

const typeSourceLabel = "type its name or number"

// learnForPatch waits for a knob to move, or for its name. Only the profile can learn a key that is not live.
func (m *model) learnForPatch(key string) {
	if !session.FieldOf(key).Smoothed {
		m.learnForProfile(key)
		return
	}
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
		question: "Move the knob, wheel or pedal that should work " + key + " in this patch.",
		choices: []choice{
			{"enter", typeSourceLabel, typeSource},
			{"tab", "for the controller profile", func() tea.Cmd { m.learnForProfile(key); return nil }},
		},
		learning: true,
	})
}

// learnForProfile is learnForPatch for every sound. The target is a key or an action.
func (m *model) learnForProfile(target string) {
	if err := m.News.StartLearningProfile(target); err != nil {
		m.say("%v.", err)
		return
	}
	typeSource := func() tea.Cmd {
		m.askOffLoop("Controller for "+target, "", func(source string) error { return m.News.LearnProfile(target, source) })
		return nil
	}
	choices := []choice{{"enter", typeSourceLabel, typeSource}}
	if m.screen == editScreen && session.FieldOf(target).Smoothed {
		choices = append(choices, choice{"tab", "for this patch", func() tea.Cmd { m.learnForPatch(target); return nil }})
	}
	m.open(&dialog{
		question: "Move the knob or switch that should work " + target + " in every sound.",
		choices:  choices,
		learning: true,
	})
}
