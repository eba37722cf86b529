package panel

import (
	"slices"
	"strings"
	"unicode/utf8"

	tea "charm.land/bubbletea/v2"

	"github.com/sideband-synth/sideband/internal/base/text"
)

const maxTypedBytes = 4096

// A dialog waits for one of its choices or, if it has accept, for a line of text.
type dialog struct {
	question string
	choices  []choice
	quitting bool
	learning bool // a controller's move answers
	// cover, if it is set, draws the whole terminal.
	cover func(width, height int) []string

	text      string
	takesKey  bool                      // a key that is played suggests its name
	suggested bool                      // typing replaces the text
	accept    func(text string) tea.Cmd // on enter
	changed   func(text string)         // if set, on each change, and with "" on escape
	cancelled func()                    // if set, on escape
}

type choice struct {
	key, label string
	act        func() tea.Cmd // nil only closes the dialog
}

func (d *dialog) takesText() bool { return d != nil && d.accept != nil }

// open replaces the dialog, or with nil closes it.
func (m *model) open(d *dialog) {
	if d == nil || !d.learning {
		m.News.StopLearning()
	}
	m.dialog, m.notices = d, nil
}

// ask opens a dialog for a line of text. If accept refuses it, the dialog stays.
func (m *model) ask(question, suggestion string, accept func(text string) (tea.Cmd, error)) *dialog {
	d := &dialog{question: question, text: suggestion, suggested: suggestion != ""}
	d.accept = func(text string) tea.Cmd {
		cmd, err := accept(text)
		if err != nil {
			m.dialog = d
			m.say("%v", err)
		}
		return cmd
	}
	m.open(d)
	return d
}

// answer reports whether the dialog took the key.
func (m *model) answer(key tea.KeyPressMsg, name string, position rune) (cmd tea.Cmd, taken bool) {
	d := m.dialog
	switch {
	case name == "esc":
		m.open(nil)
		d.set("")
		if d.cancelled != nil {
			d.cancelled()
		}
		return nil, true
	case d.takesText() && name == "enter":
		m.open(nil)
		return d.accept(strings.TrimSpace(d.text)), true
	case d.changed != nil && (name == "up" || name == "down"):
		m.open(nil)
		return nil, false
	case d.takesText() && !slices.ContainsFunc(d.choices, func(c choice) bool { return c.key == name }):
		d.edit(key, name)
		return nil, true
	}
	for _, c := range d.choices {
		if c.key == name {
			if m.open(nil); c.act != nil {
				cmd = c.act()
			}
			return cmd, true
		}
	}
	// "y" is also a note, so whoever plays on must not be left with a question that it answers.
	if isNoteKey(position) && !d.learning {
		m.open(nil)
	}
	return nil, false
}

func (d *dialog) edit(key tea.KeyPressMsg, name string) {
	switch name {
	case "backspace", "ctrl+h":
		_, size := utf8.DecodeLastRuneInString(d.text)
		d.set(d.text[:len(d.text)-size])
	case "ctrl+u":
		d.set("")
	case "right", "end":
		d.suggested = false
	default:
		d.write(key.Text)
	}
}

func (d *dialog) write(typed string) {
	kept := d.text
	if d.suggested {
		kept = ""
	}
	if typed != "" && len(kept)+len(typed) <= maxTypedBytes {
		d.set(kept + text.Printable(typed))
	}
}

func (d *dialog) suggest(text string) {
	if text != "" {
		d.text, d.suggested = text, true
	}
}

func (d *dialog) set(text string) {
	d.text, d.suggested = text, false
	if d.changed != nil {
		d.changed(text)
	}
}
