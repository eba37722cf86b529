package panel

import (
	"slices"
	"strings"

	tea "charm.land/bubbletea/v2"

	"github.com/sideband-synth/sideband/engine"
)

const (
	lockModifiers = tea.ModCapsLock | tea.ModNumLock | tea.ModScrollLock
	// symbolCommands keep their meaning where a layout has them, with shift, on a key that plays.
	symbolCommands = "?/=0+"
)

// switchKeys do nothing as they repeat, since a held switch would flutter.
var switchKeys = []string{editorKey, "ctrl+r", "ctrl+t", "tab", "b", "?", "p", "8", "[", "]", "ctrl+left", "ctrl+right"}

// press gives a key to the first of these that wants it: a dialog, the
// keyboard, the panel as a whole, and the screen shown.
func (m *model) press(key tea.KeyPressMsg) tea.Cmd {
	if isModifier(key.Code) {
		return nil
	}
	position := m.keymap.locate(key.Key())
	if position != 0 && !m.dialog.takesText() { // typing has accents, which are no key's label
		m.keymap.learn(position, key.Code)
	}
	name := keyName(key.Key(), position)
	if key.Mod&^(tea.ModShift|lockModifiers) != 0 || key.Mod.Contains(tea.ModShift) && strings.Contains(symbolCommands, name) {
		position = 0
	}
	if name != "space" && !key.IsRepeat {
		m.space.interrupt()
	}
	if name == "ctrl+c" {
		m.interrupt()
		return nil
	}
	if m.dialog != nil {
		if cmd, taken := m.answer(key, name, position); taken {
			return cmd
		}
	}
	if m.perform(name, position, key.IsRepeat) || m.dialog != nil {
		return nil
	}
	if key.IsRepeat && (slices.Contains(switchKeys, name) || m.screen == stageScreen && name != "-" && name != "+") {
		return nil
	}
	m.notices = nil
	if m.ensemble() {
		m.stay(handsOnTime)
	}
	return m.command(name)
}

// isModifier reports whether a key only changes others. Some terminals report those too.
func isModifier(code rune) bool {
	return slices.Contains([]rune{
		tea.KeyLeftShift, tea.KeyLeftCtrl, tea.KeyLeftAlt, tea.KeyLeftSuper, tea.KeyLeftHyper, tea.KeyLeftMeta,
		tea.KeyRightShift, tea.KeyRightCtrl, tea.KeyRightAlt, tea.KeyRightSuper, tea.KeyRightHyper, tea.KeyRightMeta,
		tea.KeyIsoLevel3Shift, tea.KeyIsoLevel5Shift, tea.KeyCapsLock, tea.KeyNumLock, tea.KeyScrollLock,
	}, code)
}

func (m *model) release(key tea.KeyReleaseMsg) {
	if key.Code == tea.KeySpace {
		m.space.release()
	}
	m.keyboard.release(m.keymap.locate(key.Key()))
}

// perform handles the keys that play, and reports whether this is one.
func (m *model) perform(name string, position rune, repeat bool) bool {
	if m.keyboard.press(position, repeat, m.clock()) {
		return true
	}
	switch name {
	case "space":
		if m.rotorSpeed() == "" {
			m.say("This patch has no rotary speaker; rotary.on gives it one.")
		} else if !repeat {
			m.space.press(m.clock())
		}
	case "0":
		m.silence()
	default:
		return false
	}
	return true
}

func (m *model) command(name string) tea.Cmd {
	if s, ok := tabOf(name); ok {
		return m.goTo(s)
	}
	switch name {
	case "q":
		m.askToQuit("")
	case "?", "f1":
		return m.toggleScreen(helpScreen)
	case "tab", "b":
		return m.toggleScreen(browseScreen)
	case "ctrl+s":
		m.askToSave()
	case editorKey:
		return m.openEditor()
	case "ctrl+z":
		return m.undo()
	case "ctrl+y", "ctrl+shift+z":
		return m.redo()
	case "ctrl+r":
		return m.record(m.Session.ToggleRecording)
	case "ctrl+t":
		return m.record(m.Session.SaveRecent)
	case "]", "ctrl+right":
		m.step(engine.NextEntry)
	case "[", "ctrl+left":
		m.step(engine.PreviousEntry)
	case "p":
		m.workBacking(engine.PlayBacking)
	case "7":
		m.workBacking(engine.RewindBacking)
	case "8":
		m.workBacking(engine.LoopBacking)
	case "-":
		m.changeBackingGain(-backingStepDB)
	case "+":
		m.changeBackingGain(backingStepDB)
	default:
		return m.page().press(name)
	}
	return nil
}

func (m *model) silence() {
	m.keyboard.releaseAll()
	m.send(engine.Act(engine.Silence))
}

// record does something with the recorder, which waits for the disk, and says how it went.
func (m *model) record(action func() (notice string, err error)) tea.Cmd {
	return func() tea.Msg {
		line, err := action()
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
