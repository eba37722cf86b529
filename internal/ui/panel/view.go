package panel

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	tea "charm.land/bubbletea/v2"
	"github.com/charmbracelet/x/ansi"

	"github.com/sideband-synth/sideband/internal/host"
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
	lines := m.content(width)
	lines = lines[max(len(lines)-max(m.height, 1), 0):]
	for i, line := range lines {
		lines[i] = fit(blanks(margin)+fit(line, width), m.width)
	}
	return lines
}

// content has at least as many lines as the terminal.
func (m *model) content(width int) []string {
	if m.dialog != nil && m.dialog.cover != nil {
		return exactly(max(m.height, 1), m.dialog.cover(width, m.height))
	}
	page := m.page()
	top, bottom := []string{m.titleView(width)}, m.messageView(width)
	if m.height >= compactRows {
		if page.subtitle != nil {
			top = append(top, faint.Render(cut(clean(page.subtitle()), width)))
		}
		bottom = slices.Concat(m.gigView(width), m.statusView(width), bottom, m.hintView(page.hints, width))
	} else {
		bottom = append(bottom, m.hintView(page.hints, width)[0])
	}
	if m.height >= fullRows && page.hasPiano {
		bottom = append(m.pianoView(width), bottom...)
	}
	var body []string
	if room := m.height - len(top) - len(bottom); room > 0 {
		body = exactly(room, page.view(width, room))
	}
	return slices.Concat(top, body, bottom)
}

// gigView has a row each for the set list and the backing song, where there are such.
func (m *model) gigView(width int) (lines []string) {
	if m.screen == helpScreen {
		return nil
	}
	if m.hasSetList() && m.screen != stageScreen {
		lines = append(lines, m.setListView(width))
	}
	if m.state.Status.Backing.Present {
		lines = append(lines, m.backingView(width))
		if m.screen == stageScreen {
			lines = append(lines, m.progressView(width))
		}
	}
	return lines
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
	if m.screen == stageScreen && s.Playing && !m.ended {
		return lines
	}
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

// messageView shows the notices and the dialog, or else the screens.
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
	if len(lines) == 0 {
		return []string{m.tabsView(width)}
	}
	return lines
}

func (d *dialog) entryView(width int) string {
	question := cut(clean(d.question), width*2/3) + ": "
	typed := clean(d.text)
	if excess := ansi.StringWidth(question+typed) + 1 - width; excess > 0 {
		typed = ansi.TruncateLeft(typed, excess+2, "…")
	}
	return notice.Bold(true).Render(question) + plain.Reverse(d.suggested).Render(typed) + accent.Render("█")
}
