package panel

import (
	tea "charm.land/bubbletea/v2"
	"github.com/charmbracelet/x/ansi"

	"github.com/sideband-synth/sideband/internal/session"
)

// askToSave asks for a name. Each later step of the save waits for the disk, so it runs off the loop.
func (m *model) askToSave() {
	if m.saving {
		m.say("the patch is still being saved")
		return
	}
	zone := m.zone.ID
	var naming *dialog
	naming = m.ask("Save as", m.zone.SuggestedName(), func(name string) (tea.Cmd, error) {
		m.saving = true
		return func() tea.Msg {
			switch plan, err := m.Session.PlanSave(zone, name); {
			case err != nil:
				return m.askAgain(naming, err)
			case plan.Question != "":
				return m.askToReplace(plan)
			default:
				return m.write(plan)
			}
		}, nil
	})
}

func (m *model) askAgain(naming *dialog, refusal error) outcome {
	return func() tea.Cmd {
		m.saving = false
		if m.dialog == nil {
			m.open(naming)
		}
		m.say("%v", refusal)
		return nil
	}
}

func (m *model) askToReplace(plan session.SavePlan) outcome {
	replace := func() tea.Cmd {
		m.saving = true
		return func() tea.Msg { return m.write(plan) }
	}
	return func() tea.Cmd {
		m.saving = false
		if m.dialog == nil || !m.dialog.quitting {
			m.open(&dialog{question: plan.Question, choices: []choice{{"y", "replace", replace}, {"n", "keep it", nil}}})
		}
		return nil
	}
}

func (m *model) write(plan session.SavePlan) outcome {
	err := m.Session.Save(plan)
	argument := argumentFor(plan.Path)
	return func() tea.Cmd {
		m.saving = false
		if err != nil {
			m.say("Not saved: %v", err)
			return nil
		}
		m.replay = m.playCommand(argument)
		m.say("Saved %s.\n%s", clean(plan.Path), replayHint(m.replay, m.width-2*margin))
		if m.screen == browseScreen {
			return m.openBrowser()
		}
		return nil
	}
}

// replayHint keeps a command on one row, since one that is broken over two cannot be copied.
func replayHint(command string, width int) string {
	const lead = "Play it again with:"
	switch {
	case ansi.StringWidth(lead+" "+command) <= width:
		return lead + " " + command
	case ansi.StringWidth(command) <= width:
		return lead + "\n" + command
	}
	return "When you quit, Sideband prints the command that plays it again."
}
