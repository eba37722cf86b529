package panel

import (
	"slices"
	"strings"

	"github.com/charmbracelet/x/ansi"
)

// A hint is a key and what it does.
type hint struct{ key, action string }

func (m *model) quitKey() string  { return m.keymap.commandKey('q', "ctrl+c") }
func (m *model) learnKey() string { return m.keymap.commandKey('m', "ctrl+l") }

func (m *model) helpLines() []hint {
	k := &m.keymap
	return []hint{
		{k.labels(noteKeys), "play an octave, from C"},
		{k.labels(octaveKeys) + "  " + k.labels(velocityKeys), "octave down, up; softer, louder"},
		{"space", "change the rotor's speed"},
		{"0", "silence everything"},
		{"↑ ↓  pgup pgdn  home end", "choose a parameter or a patch"},
		{"← →", "change the value; with shift, by ten steps"},
		{"enter  backspace", "type a value; go back to the default"},
		{"/  esc", "search the list; show all of it again"},
		{"tab", "switch between the sound and the patches"},
		{m.learnKey(), "MIDI learn: give the parameter to a knob"},
		{k.commandKey('n', "ctrl+n") + "  =", "add a layer; set or remove any key, as --set does"},
		{"ctrl+z", "undo"},
		{"ctrl+s", "save as a patch of your own"},
		{"ctrl+r", "start or stop recording to a WAV file"},
		{strings.TrimSpace(k.commandKey('q', "") + "  ctrl+c"), "quit"},
	}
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
func (m *model) hintView(width int) []string {
	if d := m.dialog; d != nil {
		return []string{hintLine(d.hints(&m.keymap), width), ""}
	}
	local := map[screen][]hint{
		editScreen:   {{"↑↓", "choose"}, {"←→", "change"}, {"tab", "patches"}, {"enter", "type"}, {"/", "find"}, {m.learnKey(), "learn"}, {"ctrl+z", "undo"}},
		browseScreen: {{"↑↓", "try a patch"}, {"enter", "edit it"}, {"/", "find"}, {"tab", "back"}},
		helpScreen:   {{"esc", "back"}, {"↑↓", "scroll"}},
	}[m.screen]
	always := []hint{{"?", "help"}, {m.quitKey(), "quit"}, {"ctrl+s", "save"}, {"ctrl+r", "record"}, {"0", "silence"}}
	if m.state.Status.Rotor != "" {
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
