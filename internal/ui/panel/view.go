package panel

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	tea "charm.land/bubbletea/v2"
	"github.com/charmbracelet/x/ansi"

	"github.com/sideband-synth/sideband/internal/host"
	"github.com/sideband-synth/sideband/patch"
)

const (
	// A terminal with fewer rows than these loses the piano, and then all but the list.
	fullRows, compactRows = 20, 14
	maxMessageRows        = 5
	maxOutputRows         = 2
	margin                = 1 // blank cells at each side
	busyLoad              = 0.8
)

// View draws the panel.
func (m *model) View() tea.View {
	view := tea.NewView(strings.Join(m.lines(), "\n"))
	view.AltScreen, view.ReportFocus = true, true
	// A letter's position, repeats and release come only if every key is sent as an escape code.
	view.KeyboardEnhancements = tea.KeyboardEnhancements{
		ReportEventTypes: true, ReportAlternateKeys: true, ReportAllKeysAsEscapeCodes: true, ReportAssociatedText: true,
	}
	return view
}

// lines fills the terminal exactly, with a margin at each side.
func (m *model) lines() []string {
	width := max(m.width-2*margin, 1)
	top, bottom := []string{m.titleView(width)}, m.messageView(width)
	if m.height >= compactRows {
		top = append(top, m.subtitleView(width))
		bottom = slices.Concat(m.statusView(width), bottom, m.hintView(width))
	} else {
		bottom = append(bottom, m.hintView(width)[0])
	}
	if m.height >= fullRows && m.screen != helpScreen {
		bottom = append(m.pianoView(width), bottom...)
	}
	room := m.height - len(top) - len(bottom)
	lines := slices.Concat(top, exactly(room, m.bodyView(width, room)), bottom)
	lines = lines[max(len(lines)-max(m.height, 1), 0):]
	for i, line := range lines {
		lines[i] = fit(blanks(margin)+fit(line, width), m.width)
	}
	return lines
}

func (m *model) titleView(width int) string {
	var badges []string
	if m.zone.Edited {
		badges = append(badges, notice.Render("* edited"))
	}
	if p := m.zone.Patch; p.Has("organ") {
		badges = append(badges, accent.Render(registration(p)))
	}
	if m.state.Status.Rotor != "" {
		badges = append(badges, "rotor "+strong.Render(m.state.Status.Rotor))
	}
	if status := m.state.Status; usesBeats(m.zone.Patch) {
		bpm := strong.Render(fmt.Sprint(math.Round(10*status.Tempo) / 10))
		badges = append(badges, cmp.Or(status.TempoFrom, "tempo")+" "+bpm+" BPM")
	}
	if m.state.Recording.On {
		seconds := int(m.state.Recording.Seconds)
		badges = append(badges, alarm.Render(fmt.Sprintf("● REC %d:%02d", seconds/60, seconds%60)))
	}
	title := bold.Render(clean(m.zone.Patch.Name()))
	if width >= scopeColumns {
		title = marked.Render(" Sideband ") + "  " + title
	}
	return spread(title, strings.Join(badges, "   "), width)
}

// registration spells the drawbars that the player's hand is on: the upper manual's, unless they are turned to another.
func registration(p *patch.Patch) string {
	var label, digits string
	manual := p.Text("organ.drawbar_manual")
	if p.Has("organ." + manual) {
		label = manual + " "
	} else {
		manual = "upper"
	}
	for _, key := range drawbarKeys(manual) {
		digits += fmt.Sprint(math.Round(p.Number(key)))
	}
	return label + digits[:2] + " " + digits[2:6] + " " + digits[6:]
}

// usesBeats reports whether a patch follows the tempo.
func usesBeats(p *patch.Patch) bool {
	inLayer := func(name string) bool { return p.Has("layer." + name + ".lfo.beats") }
	return p.Has("echo.beats") || p.Has("lfo.beats") || slices.ContainsFunc(p.Layers(), inLayer)
}

func (m *model) subtitleView(width int) string {
	return faint.Render(cut(clean(cmp.Or(m.zone.Patch.Text("description"), m.zone.Origin.Path)), width))
}

func (m *model) statusView(width int) []string {
	s := m.state.Status
	load, dropouts := plain, plain
	if s.Load > busyLoad {
		load = alarm
	}
	if s.Dropouts > 0 {
		dropouts = notice
	}
	figures := fmt.Sprintf("%s %-3d %s %s %s %s", faint.Render("voices"), s.Voices,
		faint.Render("load"), load.Render(fmt.Sprintf("%-4s", fmt.Sprintf("%.0f%%", 100*s.Load))),
		faint.Render("dropouts"), dropouts.Render(fmt.Sprint(s.Dropouts)))
	inputs := clean(cmp.Or(strings.Join(m.state.Inputs, ", "), "no MIDI input; play the letters"))
	lines := []string{spread(faint.Render("In  ")+inputs, figures, width)}
	title := "Out "
	for _, line := range m.outputView(width - len(title)) {
		lines = append(lines, faint.Render(title)+line)
		title = blanks(len(title))
	}
	return lines
}

// outputView describes the output in one row or two. The device's name gives way to the figures.
func (m *model) outputView(width int) []string {
	switch {
	case m.ended:
		return []string{"the song has ended; " + m.quitKey() + " quits"}
	case !m.state.Status.Playing:
		return []string{alarm.Render("no sound: waiting for the device")}
	}
	output := m.state.Status.Output
	output.Device.Name = cut(clean(output.Device.Name), width*2/3)
	lines := wrap(host.Describe(output), width, plain)
	return lines[:min(len(lines), maxOutputRows)]
}

// messageView shows the notices and the dialog, in at least one row.
func (m *model) messageView(width int) (lines []string) {
	for _, line := range m.notices {
		lines = append(lines, wrap(line, width, notice)...)
	}
	if len(lines) > maxMessageRows { // the first names the cause, and the last the result
		lines = append(lines[:maxMessageRows-2], notice.Render("…"), notice.Render(cut(clean(m.notices[len(m.notices)-1]), width)))
	}
	switch d := m.dialog; {
	case d.takesText():
		lines = append(lines, d.entryView(width))
	case d != nil:
		question := wrap(d.question, width, notice.Bold(true))
		lines = append(lines, question[:min(len(question), maxMessageRows)]...)
	}
	return exactly(max(len(lines), 1), lines)
}

func (d *dialog) entryView(width int) string {
	question := cut(clean(d.question), width*2/3) + ": "
	typed := clean(d.text)
	if excess := ansi.StringWidth(question+typed) + 1 - width; excess > 0 {
		typed = ansi.TruncateLeft(typed, excess+2, "…")
	}
	return notice.Bold(true).Render(question) + plain.Reverse(d.suggested).Render(typed) + accent.Render("█")
}
