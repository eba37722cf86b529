package panel

import (
	"slices"
	"strings"

	tea "charm.land/bubbletea/v2"

	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/internal/record"
)

const (
	midiChannels  = 16
	ccAllSoundOff = 120
)

// press gives a key to the first of these that wants it: a dialog, the
// keyboard, the panel as a whole, and the screen shown.
func (m *model) press(key tea.KeyPressMsg) tea.Cmd {
	name := strings.ToLower(key.String())
	if name == "ctrl+c" {
		m.interrupt()
		return nil
	}
	if m.dialog != nil {
		if cmd, taken := m.answer(key, name); taken {
			return cmd
		}
	}
	if m.perform(name, key.IsRepeat) || m.dialog != nil {
		return nil
	}
	if key.IsRepeat && slices.Contains([]string{"ctrl+r", "tab", "b", "?"}, name) {
		return nil // a held switch would flutter
	}
	m.notices = nil
	if m.ensemble() {
		m.stay(handsOnTime)
	}
	return m.command(name)
}

// perform handles the keys that play, and reports whether this is one.
func (m *model) perform(name string, repeat bool) bool {
	switch name {
	case "space":
		if m.status.Rotor == "" {
			m.say("This patch has no rotary speaker; rotary.on gives it one.")
		} else if !repeat {
			m.send(engine.ToggleRotor())
		}
	case "0":
		m.silence()
	default:
		return m.keyboard.press(name, repeat, m.clock())
	}
	return true
}

func (m *model) command(name string) tea.Cmd {
	switch name {
	case "q":
		m.askToQuit("")
	case "?", "f1":
		m.toggleScreen(helpScreen)
	case "tab", "b":
		if m.toggleScreen(browseScreen) {
			return m.openBrowser()
		}
	case "ctrl+s":
		m.askToSave()
	case "ctrl+z":
		m.undo()
	case "ctrl+r":
		return m.toggleRecording()
	default:
		m.screenKey(name)
	}
	return nil
}

func (m *model) screenKey(name string) {
	switch m.screen {
	case editScreen:
		m.editKey(name)
	case browseScreen:
		m.browseKey(name)
	case helpScreen:
		if !m.help.move(name, len(helpLines)) {
			m.screen = editScreen
		}
	}
}

// toggleScreen reports whether it opened the screen.
func (m *model) toggleScreen(s screen) bool {
	if m.screen == s {
		m.screen = editScreen
		return false
	}
	m.screen = s
	return true
}

func (m *model) send(event engine.Event) {
	event.Source = keyboardSource
	m.later(func() { m.Session.Send(event) })
}

func (m *model) silence() {
	m.keyboard.releaseAll()
	for channel := 1; channel <= midiChannels; channel++ {
		m.send(engine.ControlChange(channel, ccAllSoundOff, 0))
	}
}

func (m *model) toggleRecording() tea.Cmd {
	return func() tea.Msg {
		var err error
		var line string
		if take := m.Recorder.Status(); take.On {
			line, err = "Recorded "+take.Path+".", m.Recorder.Stop()
		} else {
			path := record.FreshPath()
			line, err = "Recording to "+path+"; ctrl+r stops.", m.Recorder.Start(path, false)
		}
		if err != nil {
			line = "Recording failed: " + err.Error()
		}
		return m.saying(line)
	}
}

func (m *model) saying(line string) outcome {
	return func() tea.Cmd {
		m.say("%s", line)
		return nil
	}
}

// interrupt asks at most once.
func (m *model) interrupt() {
	if m.dialog != nil && m.dialog.quitting {
		m.quit()
		return
	}
	m.askToQuit("")
}

func (m *model) askToQuit(reason string) {
	unsaved := m.unsaved()
	if len(unsaved) == 0 {
		m.quit()
		return
	}
	m.open(&dialog{
		quitting: true,
		question: reason + "Quit without saving your edits to " + strings.Join(m.unsavedNames(), ", ") + "?",
		choices: []choice{
			{"y", "quit", func() tea.Cmd { m.quit(); return nil }},
			{"ctrl+s", "save", func() tea.Cmd {
				if !m.draft.edited {
					m.choose(unsaved[0])
				}
				m.askToSave()
				return nil
			}},
			{"n", "stay", nil},
		},
	})
}
