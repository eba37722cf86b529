package panel

import (
	"cmp"
	"slices"
	"strings"

	tea "charm.land/bubbletea/v2"

	"github.com/sideband-synth/sideband/internal/session"
)

// A browser is the list of sounds. Moving through it plays them, unless one is being picked for a zone.
type browser struct {
	list
	all, shown []*session.Item
	waiting    []func()                   // moves made before the library had been read
	pick       func(sound string) tea.Cmd // nil unless one is being picked

	reading  bool // the library is being read
	outdated bool // and the browser has been opened again since that began
}

// describe gives an item's name, category and description: its zone's, if it has one.
func (m *model) describe(it *session.Item) (name, category, description string) {
	zone, inUse := m.state.ZoneOf(*it)
	switch {
	case it.Err != nil && !inUse:
		return it.Name, "broken", it.Err.Error()
	case it.Empty:
		return it.Name, "empty", "Its file has nothing in it, so it is a plain sine."
	case inUse && zone.Setup != 0:
		setup, _ := m.state.SetupOf(zone)
		return m.state.SoundName(zone), setup.File.Category, setup.File.Description
	case inUse:
		return zone.Patch.Name(), zone.Patch.Text("category"), zone.Patch.Text("description")
	}
	return it.Title, it.Category, it.Description
}

// isShown reports whether an item is the sound on the screen.
func (m *model) isShown(it *session.Item) bool {
	zone, inUse := m.state.ZoneOf(*it)
	return inUse && isSameSound(zone, m.zone)
}

// openBrowser reads the library afresh. Reads never overlap, since each parses every patch.
func (m *model) openBrowser() tea.Cmd {
	reading := m.browser.reading
	m.browser = browser{reading: reading, outdated: reading}
	if reading {
		return nil
	}
	return m.readLibrary()
}

// readLibrary stocks the browser, off the loop.
func (m *model) readLibrary() tea.Cmd {
	m.browser.reading, m.browser.outdated = true, false
	return func() tea.Msg {
		inLibrary := session.ReadLibrary()
		return outcome(func() tea.Cmd {
			if m.browser.outdated {
				return m.readLibrary()
			}
			m.browser.reading = false
			m.stock(inLibrary)
			return nil
		})
	}
}

// stock fills the browser, and makes the moves that have waited for that.
func (m *model) stock(inLibrary []session.Item) {
	b := &m.browser
	b.all = nil
	for _, item := range m.state.Items(inLibrary, m.zone.ID) {
		if b.pick == nil || nameOrPath(&item) != "" {
			b.all = append(b.all, &item)
		}
	}
	m.narrowBrowser()
	for _, move := range b.waiting {
		move()
	}
	b.waiting = nil
}

func nameOrPath(it *session.Item) string { return cmp.Or(it.Name, it.Path) }

// narrowBrowser applies the search. The very name comes first, then matches in a name, then the rest.
func (m *model) narrowBrowser() {
	b := &m.browser
	var named, described []*session.Item
	for _, it := range b.all {
		switch name, category, description := m.describe(it); {
		case b.search != "" && (strings.EqualFold(b.search, it.Name) || strings.EqualFold(b.search, name)):
			named = slices.Insert(named, 0, it)
		case b.matches(it.Name, name):
			named = append(named, it)
		case b.matches(it.Name, name, category, description, kindOf(it)):
			described = append(described, it)
		}
	}
	b.shown = slices.Concat(named, described)
	b.cursor = 0
	if b.search == "" {
		b.cursor = max(slices.IndexFunc(b.shown, m.isShown), 0)
	}
}

func kindOf(it *session.Item) string {
	if it.IsSetup {
		return "setup"
	}
	return ""
}

// pickSound opens the browser at its search, and gives pick the name or the path that the player chooses.
func (m *model) pickSound(question string, pick func(sound string) tea.Cmd) tea.Cmd {
	m.previous, m.screen = m.screen, browseScreen
	m.browser = browser{pick: pick, reading: m.browser.reading}
	m.find(question, &m.browser.list, m.narrowBrowser, m.takeItem).cancelled = m.goBack
	var inLibrary []session.Item
	return m.offLoopThen(func() error { inLibrary = session.ReadLibrary(); return nil }, func(error) { m.stock(inLibrary) })
}

func (m *model) browserPage() page {
	hints := []hint{{"↑↓", "try a sound"}, {"enter", "edit it"}, {"/", "find"}, {"tab", "back"}}
	if m.browser.pick != nil {
		hints = []hint{{"↑↓", "choose"}, {"enter", "give it to the zone"}, {"/", "find"}, {"esc", "back"}}
	}
	return page{
		view:     func(width, height int) []string { return m.besideSpectrum(m.browserView, m.itemDetail, width, height) },
		press:    m.browseKey,
		hints:    hints,
		subtitle: m.describeSound,
		hasPiano: true,
	}
}

func (m *model) browseKey(name string) tea.Cmd {
	b := &m.browser
	switch {
	case name == "/":
		m.find("Find a sound", &b.list, m.narrowBrowser, m.takeItem)
	case name == "esc" && b.search != "":
		b.search = ""
		m.narrowBrowser()
	case name == "esc":
		m.goBack()
	case name == "enter" && b.pick != nil:
		return m.takeItem()
	case name == "enter":
		m.takeItem()
		m.screen = editScreen
		if m.zone.Setup != 0 {
			m.screen = setupScreen
		}
	case b.all == nil:
		b.waiting = append(b.waiting, func() { m.browseKey(name) })
	case b.move(name, len(b.shown)) && b.pick == nil:
		return m.takeItem()
	}
	return nil
}

// takeItem plays the sound under the cursor, or picks it. A search that matches none is picked as a path.
func (m *model) takeItem() tea.Cmd {
	b := &m.browser
	switch {
	case b.all == nil:
		b.waiting = append(b.waiting, func() { m.takeItem() })
	case b.pick != nil:
		m.goBack()
		if b.cursor < len(b.shown) {
			return b.pick(nameOrPath(b.shown[b.cursor]))
		}
		return b.pick(b.search)
	case b.cursor < len(b.shown) && (!m.isShown(b.shown[b.cursor]) || m.ensemble()):
		m.choose(*b.shown[b.cursor])
	}
	return nil
}
