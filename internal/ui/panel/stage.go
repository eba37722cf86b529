package panel

import (
	"slices"
	"strings"

	tea "charm.land/bubbletea/v2"
	"charm.land/lipgloss/v2"
	"github.com/charmbracelet/x/ansi"

	"github.com/sideband-synth/sideband/engine"
)

// A card is what the stage view says of the sound that is playing.
type card struct {
	name, note string
	// place is where it stands in the set list, and sound is what it plays.
	place, sound string
	// standIn is drawn large for a name that the font cannot spell.
	standIn string
	style   lipgloss.Style
}

func (m *model) stagePage() page {
	hints := []hint{{"tab", "browse"}}
	if m.hasSetList() {
		hints = append([]hint{{"← →", "or pgup pgdn step"}, {"home end", "first, last"}, {"enter", "go to an entry"}}, hints...)
	}
	return page{view: m.stageView, press: m.stageKey, hints: hints}
}

// stageKey steps on every pair of keys that a page-turner pedal may send.
func (m *model) stageKey(name string) tea.Cmd {
	switch name {
	case "right", "down", "pgdown":
		m.step(engine.NextEntry)
	case "left", "up", "pgup":
		m.step(engine.PreviousEntry)
	case "home":
		m.goToEntry(0)
	case "end":
		m.goToEntry(len(m.state.SetList.Entries) - 1)
	case "enter", "/":
		m.openEntries()
	}
	return nil
}

func (m *model) card() card {
	entry, ok := m.state.Entry(m.state.Status.Entry)
	if ok && m.state.Status.OnSetList {
		return card{
			name: entry.Name, note: entry.Note, place: m.state.Place(), sound: m.state.SoundOfEntry(m.state.Status.Entry),
			standIn: m.state.Place(), style: strong,
		}
	}
	current, _ := m.state.Zone(m.state.Current)
	c := card{name: m.state.SoundName(current), sound: "no set list; --setlist FILE gives one", style: strong}
	if ok {
		c.place, c.sound, c.style = "Off the set list", "left at "+m.state.Place()+"; a step returns", notice.Bold(true)
	}
	return c
}

// stageView has the name and the note as large as they fit, and each in plain letters too.
func (m *model) stageView(width, height int) []string {
	c := m.card()
	title := c.style.Render(strings.TrimSpace(c.place + "  " + clean(c.name)))
	top := []string{rule(title, cut(clean(c.sound), width/2), width)}
	var bottom []string
	if m.hasSetList() {
		bottom = []string{m.nextEntryView(width)}
	}
	room := height - len(top) - len(bottom)
	var note []string
	for line := range strings.Lines(strings.TrimSpace(c.note)) {
		note = append(note, wrap(strings.TrimSpace(line), width, bold)...)
	}
	note = centred(clipped(note, max(room/2, 1), width), width)
	large := c.largeView(width, room-len(note))
	middle := slices.Concat(make([]string, max(room-len(large)-len(note), 0)/2), large, note)
	return slices.Concat(top, exactly(room, middle), bottom)
}

// largeView draws the name, and under it the note if that fits in smaller letters.
func (c card) largeView(width, height int) []string {
	name, note := spell(c.name), spell(c.note)
	if name == "" {
		name = c.standIn
	}
	for above := range banners(name, width, height) {
		for below := range banners(note, width, height-above.height()) {
			if below.dot.isSmallerThan(above.dot) {
				gap := make([]string, min(height-above.height()-below.height(), above.dot.down))
				return slices.Concat(styled(above.view(width), c.style), gap, below.view(width))
			}
		}
	}
	return styled(largestBanner(name, width, height).view(width), c.style)
}

func (m *model) nextEntryView(width int) string {
	next := m.state.Status.Entry + 1
	entry, ok := m.state.Entry(next)
	if !ok {
		return rule(faint.Render("Next")+" the end of the set list", "", width)
	}
	return rule(faint.Render("Next")+" "+bold.Render(clean(entry.Name)), cut(clean(m.state.SoundOfEntry(next)), width/2), width)
}

func styled(lines []string, style lipgloss.Style) []string {
	for i, line := range lines {
		lines[i] = style.Render(line)
	}
	return lines
}

func centred(lines []string, width int) []string {
	for i, line := range lines {
		lines[i] = blanks((width-ansi.StringWidth(line))/2) + line
	}
	return lines
}

// clipped keeps some lines, and marks the last of them if there were more.
func clipped(lines []string, count, width int) []string {
	if len(lines) <= count {
		return lines
	}
	lines[count-1] = cut(lines[count-1]+" …", width)
	return lines[:count]
}
