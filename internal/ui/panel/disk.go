package panel

import (
	tea "charm.land/bubbletea/v2"
)

// maxHeldKeys is far more than are typed while a setup's files are read. It bounds what piles up if the disk hangs.
const maxHeldKeys = 256

// A diskWait keeps keys in order around a command that waits for the disk, since each may depend on its result.
type diskWait struct {
	waiting bool
	held    []tea.Msg
}

// holds reports whether a message has to wait. Ctrl-C never does, and nor do notes and
// silence unless they could be text for a dialog, which a held key may yet open.
func (m *model) holds(msg tea.Msg) bool {
	w := &m.disk
	if !w.waiting {
		return false
	}
	switch msg := msg.(type) {
	case tea.KeyPressMsg:
		position := m.keymap.locate(msg.Key())
		name := keyName(msg.Key(), position)
		isUrgent := name == "0" || isPlayingKey(position) && msg.Mod&^lockModifiers == 0
		if name == "ctrl+c" || isUrgent && len(w.held) == 0 && !m.dialog.takesText() {
			return false
		}
		if msg.IsRepeat || len(w.held) >= maxHeldKeys {
			return true
		}
	case tea.PasteMsg:
	case tea.KeyReleaseMsg:
		if len(w.held) == 0 {
			return false
		}
	default:
		return false
	}
	w.held = append(w.held, msg)
	return true
}

// offLoop runs a command that waits for the disk, and says why if it fails.
func (m *model) offLoop(command func() error) tea.Cmd {
	return m.offLoopThen(command, m.complain)
}

// offLoopThen gives the command's result to done, which runs on the loop and sees the new state.
func (m *model) offLoopThen(command func() error, done func(error)) tea.Cmd {
	m.disk.waiting = true
	return func() tea.Msg {
		err := command()
		return outcome(func() tea.Cmd {
			held := m.disk.held
			m.disk = diskWait{}
			m.catchUp()
			done(err)
			var cmds []tea.Cmd
			for _, msg := range held {
				_, cmd := m.Update(msg)
				cmds = append(cmds, cmd)
			}
			return tea.Batch(cmds...)
		})
	}
}

// askOffLoop is ask for an answer that waits for the disk.
func (m *model) askOffLoop(question, suggestion string, accept func(text string) error) (d *dialog) {
	d = m.ask(question, suggestion, func(text string) (tea.Cmd, error) {
		return m.offLoopThen(func() error { return accept(text) }, func(err error) {
			if err != nil && m.dialog == nil {
				m.open(d)
			}
			m.complain(err)
		}), nil
	})
	return d
}

func (m *model) complain(err error) {
	if err != nil {
		m.say("%v", err)
	}
}
