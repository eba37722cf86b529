package panel

import (
	"slices"
	"strings"

	tea "charm.land/bubbletea/v2"
	"github.com/charmbracelet/x/ansi"
)

// A hint is a key and what it does.
type hint struct{ key, action string }

func (m *model) quitKey() string  { return m.keymap.commandKey('q', "ctrl+c") }
func (m *model) learnKey() string { return m.keymap.commandKey('m', "ctrl+l") }
func (m *model) addKey() string   { return m.keymap.commandKey('n', "ctrl+n") }

func (m *model) helpLines() []hint {
	k := &m.keymap
	return []hint{
		{k.labels(noteKeys), "play an octave, from C"},
		{k.labels(octaveKeys) + "  " + k.labels(velocityKeys), "octave down, up; softer, louder"},
		{"space", "change the rotor's speed"},
		{"0", "silence everything, and pause the backing song"},
		{"1 2 3 4 5  tab", "sound, browser, setup, stage, controller; browser"},
		{"[ ]  ctrl+← ctrl+→", "previous and next entry of the set list"},
		{k.commandKey('p', "p") + "  7  8  - +", "backing song: play or pause; rewind; loop; level"},
		{"↑ ↓  pgup pgdn  home end", "choose a row; on the stage, an entry"},
		{"← →", "change a value, by ten with shift; close, open"},
		{"enter  backspace", "type a value; go back to the default"},
		{"/  esc", "search; end the search, or close the section"},
		{m.learnKey(), "MIDI learn, for the patch or for the controller"},
		{m.addKey() + "  =", "add a layer or a zone; set any key, as --set does"},
		{"ctrl+z  ctrl+y  ctrl+s", "undo; redo; save as a patch or setup of your own"},
		{"ctrl+r  " + editorKey, "record, or stop; open the editor in a browser"},
		{"ctrl+t", "keep the last ten minutes of playing, as MIDI"},
		{strings.TrimSpace(k.commandKey('q', "") + "  ctrl+c"), "quit"},
	}
}

func (m *model) helpPage() page {
	scroll := func(name string) tea.Cmd {
		if !m.help.move(name, len(m.helpLines())) {
			m.goBack()
		}
		return nil
	}
	return page{view: m.helpView, press: scroll, hints: []hint{{"esc", "back"}, {"↑↓", "scroll"}}}
}

func (m *model) helpView(width, height int) []string {
	const keyCells = 27
	remark := "notes are timed: this terminal reports no key releases"
	if m.keyboard.realReleases {
		remark = "notes last until you let go"
	}
	lines := []string{rule("Help", faint.Render(cut(remark, width-len("Help  ──"))), width)}
	helpLines := m.helpLines()
	// Help has no cursor to show, so its place is the top row.
	m.help.page, m.help.cursor = height-1, max(min(m.help.cursor, len(helpLines)-height+1), 0)
	for _, h := range helpLines[min(m.help.cursor, len(helpLines)):] {
		lines = append(lines, "  "+strong.Render(fit(h.key, min(keyCells, width/2)))+h.action)
	}
	return lines
}

// hintView shows the keys for what is on the screen, then those that always work.
func (m *model) hintView(local []hint, width int) []string {
	if d := m.dialog; d != nil {
		return []string{hintLine(d.hints(&m.keymap), width), ""}
	}
	always := []hint{{"?", "help"}, {m.quitKey(), "quit"}, {"ctrl+s", "save"}, {"ctrl+r", "record"}, {"0", "silence"}}
	if m.rotorSpeed() != "" {
		always = append(always, hint{"space", "rotor"})
	}
	if m.height < compactRows {
		local = slices.Concat(always[:2], local)
	}
	play := hint{m.keymap.labels(noteKeys[:1]) + "…" + m.keymap.labels(noteKeys[len(noteKeys)-1:]), "play"}
	return []string{hintLine(local, width), hintLine(append(always, play), width)}
}

func (d *dialog) hints(k *keymap) (hints []hint) {
	if d.takesText() {
		hints = append(hints, hint{"enter", "accept"})
	}
	if d.suggested {
		hints = append(hints, hint{"type", "to replace"}, hint{"→", "to add"})
	}
	for _, c := range d.choices {
		key := c.key
		if len(key) == 1 { // an answer comes before a note, so it needs no spare key
			key = k.commandKey(rune(key[0]), key)
		}
		hints = append(hints, hint{key, c.label})
	}
	return append(hints, hint{"esc", "cancel"})
}

// hintLine shows as many hints as fit.
func hintLine(hints []hint, width int) string {
	var line string
	for _, h := range hints {
		longer := strings.TrimLeft(line+"  "+strong.Render(h.key)+" "+h.action, " ")
		if ansi.StringWidth(longer) > width {
			break
		}
		line = longer
	}
	return line
}
