package panel

import (
	tea "charm.land/bubbletea/v2"
	"github.com/charmbracelet/x/ansi"

	"github.com/sideband-synth/sideband/internal/session"
)

// A saver saves one patch or setup. Both of its steps wait for the disk, so they run off the loop.
type saver struct {
	plan  func(name string) (session.SavePlan, error)
	write func(session.SavePlan) error
}

// askToSave asks for a name for the setup shown, or for the lone patch.
func (m *model) askToSave() {
	setup, inSetup := m.state.SetupOf(m.zone)
	switch {
	case m.saving:
		m.say("the sound is still being saved")
	case !inSetup:
		m.askToSavePatch("Save as")
	default:
		plan := func(name string) (session.SavePlan, error) { return m.Session.PlanSaveSetup(setup.ID, name) }
		naming := m.askName("Save the setup as", setup.SuggestedName(), saver{plan, m.Session.SaveSetup})
		if m.screen == editScreen {
			naming.choices = []choice{{"tab", "the patch alone", func() tea.Cmd { m.askToSavePatch("Save the patch alone as"); return nil }}}
		}
	}
}

func (m *model) askToSavePatch(question string) {
	zone := m.zone.ID
	plan := func(name string) (session.SavePlan, error) { return m.Session.PlanSave(zone, name) }
	m.askName(question, m.zone.SuggestedName(), saver{plan, m.Session.Save})
}

func (m *model) askName(question, suggestion string, s saver) (naming *dialog) {
	naming = m.ask(question, suggestion, func(name string) (tea.Cmd, error) {
		m.saving = true
		return func() tea.Msg {
			switch plan, err := s.plan(name); {
			case err != nil:
				return m.askAgain(naming, err)
			case plan.Question != "":
				return m.askToReplace(s, plan)
			default:
				return m.write(s, plan)
			}
		}, nil
	})
	return naming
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

func (m *model) askToReplace(s saver, plan session.SavePlan) outcome {
	replace := func() tea.Cmd {
		m.saving = true
		return func() tea.Msg { return m.write(s, plan) }
	}
	return func() tea.Cmd {
		m.saving = false
		if m.dialog == nil || !m.dialog.quitting {
			m.open(&dialog{question: plan.Question, choices: []choice{{"y", "replace", replace}, {"n", "keep it", nil}}})
		}
		return nil
	}
}

func (m *model) write(s saver, plan session.SavePlan) outcome {
	err := s.write(plan)
	argument := argumentFor(plan.Path)
	return func() tea.Cmd {
		m.saving = false
		if err != nil {
			m.say("Not saved: %v", err)
			return nil
		}
		m.replay = m.playCommand(argument)
		m.say("Saved %s.\n%s", clean(plan.Path), replayHint(m.replay, m.width-2*margin))
		if m.screen == browseScreen && m.browser.pick == nil {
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
