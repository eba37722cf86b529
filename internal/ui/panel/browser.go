package panel

import (
	"slices"
	"strings"

	tea "charm.land/bubbletea/v2"

	"github.com/sideband-synth/sideband/internal/session"
)

// A browser is the list of patches. Moving through it plays them.
type browser struct {
	list
	all, shown []*session.Item
	waiting    []func() // moves made before the library had been read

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
	case inUse:
		return zone.Patch.Name(), zone.Patch.Text("category"), zone.Patch.Text("description")
	}
	return it.Title, it.Category, it.Description
}

// isShown reports whether an item is the zone on the screen.
func (m *model) isShown(it *session.Item) bool {
	zone, inUse := m.state.ZoneOf(*it)
	return inUse && zone.ID == m.zone.ID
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
		b.all = append(b.all, &item)
	}
	m.narrowBrowser()
	for _, move := range b.waiting {
		move()
	}
	b.waiting = nil
}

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
		case b.matches(it.Name, name, category, description):
			described = append(described, it)
		}
	}
	b.shown = slices.Concat(named, described)
	b.cursor = 0
	if b.search == "" {
		b.cursor = max(slices.IndexFunc(b.shown, m.isShown), 0)
	}
}

func (m *model) browseKey(name string) {
	b := &m.browser
	switch {
	case name == "/":
		m.find("Find a patch", &b.list, m.narrowBrowser, m.audition)
	case name == "esc" && b.search != "":
		b.search = ""
		m.narrowBrowser()
	case name == "esc":
		m.screen = editScreen
	case name == "enter":
		m.audition()
		m.screen = editScreen
	case b.all == nil:
		b.waiting = append(b.waiting, func() { m.browseKey(name) })
	case b.move(name, len(b.shown)):
		m.audition()
	}
}

// audition plays the patch under the cursor.
func (m *model) audition() {
	b := &m.browser
	if b.all == nil {
		b.waiting = append(b.waiting, m.audition)
	}
	if b.cursor >= len(b.shown) {
		return
	}
	if it := b.shown[b.cursor]; !m.isShown(it) || m.ensemble() {
		m.choose(*it)
	}
}
