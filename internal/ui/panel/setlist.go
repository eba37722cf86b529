package panel

import (
	"fmt"
	"slices"
	"strconv"

	tea "charm.land/bubbletea/v2"

	"github.com/sideband-synth/sideband/engine"
)

const noSetList = "There is no set list; --setlist FILE gives one."

// An entryList is the set list, for going straight to an entry. Moving through it changes no sound.
type entryList struct {
	list
	shown []int // the entries that the search leaves
}

func (m *model) hasSetList() bool { return len(m.state.SetList.Entries) > 0 }

func (m *model) step(action engine.Action) { m.sendToSetList(engine.Act(action)) }
func (m *model) goToEntry(position int)    { m.sendToSetList(engine.ChooseEntry(position)) }

func (m *model) sendToSetList(event engine.Event) {
	if !m.hasSetList() {
		m.say(noSetList)
		return
	}
	m.send(event)
}

// setListView is the set list in one row, for the screens other than the stage.
func (m *model) setListView(width int) string {
	position := m.state.Status.Entry
	entry, _ := m.state.Entry(position)
	line := m.state.Place() + " " + bold.Render(cut(clean(entry.Name), width/3))
	if !m.state.Status.OnSetList {
		line = notice.Render("left at") + " " + line
	}
	if next, ok := m.state.Entry(position + 1); ok {
		line += faint.Render("  next ") + clean(next.Name)
	}
	return spread(faint.Render("Set ")+line, hintLine([]hint{{"[ ]", "step"}}, width/2), width)
}

func (m *model) openEntries() {
	if !m.hasSetList() {
		m.say(noSetList)
		return
	}
	m.goTo(entriesScreen)
	m.findEntry()
}

func (m *model) findEntry() {
	d := m.find("Go to the entry with this number or name", &m.entries.list, m.narrowEntries, m.chooseEntry)
	d.cancelled = func() { m.goTo(stageScreen) }
}

// narrowEntries applies the search. The entry with that very number comes first.
func (m *model) narrowEntries() {
	e := &m.entries
	e.shown = nil
	for position, entry := range m.state.SetList.Entries {
		if e.search == strconv.Itoa(position+1) {
			e.shown = slices.Insert(e.shown, 0, position)
		} else if e.matches(entry.Name, m.state.SoundOfEntry(position), entry.Note) {
			e.shown = append(e.shown, position)
		}
	}
	e.cursor = max(slices.Index(e.shown, m.state.Status.Entry), 0)
}

func (m *model) chooseEntry() tea.Cmd {
	if e := &m.entries; e.cursor < len(e.shown) {
		m.goToEntry(e.shown[e.cursor])
	} else {
		m.say("No entry matches %s.", e.search)
	}
	return m.goTo(stageScreen)
}

func (m *model) entriesPage() page {
	return page{view: m.entriesView, press: m.entriesKey, hints: []hint{{"↑↓", "choose"}, {"enter", "go there"}, {"/", "find"}, {"esc", "back"}}}
}

func (m *model) entriesKey(name string) tea.Cmd {
	switch name {
	case "/":
		m.findEntry()
	case "enter":
		return m.chooseEntry()
	case "esc":
		return m.goTo(stageScreen)
	default:
		m.entries.move(name, len(m.entries.shown))
	}
	return nil
}

func (m *model) entriesView(width, height int) []string {
	e := &m.entries
	return e.view("Set list", len(e.shown), width, height, func(i, width int) string {
		position := e.shown[i]
		entry, _ := m.state.Entry(position)
		mark := " "
		if position == m.state.Status.Entry {
			mark = "●"
		}
		return fmt.Sprintf("%3d %s %s %s %s", position+1, mark,
			fit(clean(entry.Name), width/4), fit(clean(m.state.SoundOfEntry(position)), width/4), faint.Render(clean(entry.Note)))
	})
}
