package panel

import (
	"slices"
	"strings"

	tea "charm.land/bubbletea/v2"

	"github.com/sideband-synth/sideband/internal/live"
	"github.com/sideband-synth/sideband/internal/performance/library"
	"github.com/sideband-synth/sideband/patch"
)

// A browser is the list of patches. Moving through it plays them.
type browser struct {
	list
	all, shown []*item
	waiting    []func() // moves made before the library had been read
}

// An item is a patch in the library, or one that only this session has.
type item struct {
	library.Entry
	loaded *patch.Patch // nil if err is not
	err    error
	empty  bool
	draft  *draft // nil until it has played
}

func (it *item) patch() *patch.Patch {
	if it.draft != nil {
		return it.draft.patch
	}
	return it.loaded
}

// describe gives the item's name, category and description.
func (it *item) describe() (name, category, description string) {
	p := it.patch()
	if p == nil {
		return it.Name, "broken", it.err.Error()
	}
	if it.empty {
		return it.Name, "empty", "Its file has nothing in it, so it is a plain sine."
	}
	return p.Name(), p.Text("category"), p.Text("description")
}

func (it *item) isSourceOf(d *draft) bool {
	return it.Path == d.path && (d.path != "" || it.loaded != nil && it.loaded.Name() == d.saved.Name())
}

// openBrowser reads the library afresh, off the loop.
func (m *model) openBrowser() tea.Cmd {
	m.browser = browser{}
	return func() tea.Msg {
		var own, factory []*item
		for _, entry := range library.List() {
			it := &item{Entry: entry, empty: entry.IsEmpty()}
			if it.loaded, it.err = entry.Load(); entry.Path != "" {
				own = append(own, it)
			} else {
				factory = append(factory, it)
			}
		}
		return outcome(func() tea.Cmd {
			m.stock(slices.Concat(own, factory))
			return nil
		})
	}
}

// stock fills the browser. Drafts that are not the library's come first.
func (m *model) stock(items []*item) {
	var placed []*draft
	for _, d := range slices.Concat([]*draft{m.draft}, m.unsaved(), m.drafts) {
		if slices.Contains(placed, d) {
			continue
		}
		placed = append(placed, d)
		switch i := slices.IndexFunc(items, func(it *item) bool { return it.isSourceOf(d) }); {
		case i >= 0 && items[i].draft == nil:
			items[i].draft = d
		case d == m.draft || d.edited || i < 0 && d.path != "":
			items = slices.Insert(items, 0, &item{Entry: library.Entry{Path: d.path}, draft: d})
		}
	}
	m.browser.all = items
	m.narrowBrowser()
	for _, move := range m.browser.waiting {
		move()
	}
	m.browser.waiting = nil
}

// narrowBrowser applies the search. The very name comes first, then matches in a name, then the rest.
func (m *model) narrowBrowser() {
	b := &m.browser
	var named, described []*item
	for _, it := range b.all {
		switch name, category, description := it.describe(); {
		case b.search != "" && (strings.EqualFold(b.search, it.Name) || strings.EqualFold(b.search, name)):
			named = slices.Insert(named, 0, it)
		case b.matches(it.Name, name):
			named = append(named, it)
		case b.matches(it.Name, name, category, description):
			described = append(described, it)
		}
	}
	b.shown = slices.Concat(named, described)
	b.cursor = max(slices.IndexFunc(b.shown, func(it *item) bool { return it.draft == m.draft }), 0)
	if b.search != "" {
		b.cursor = 0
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
	it := b.shown[b.cursor]
	if it.patch() == nil {
		m.say("%v", it.err)
		return
	}
	if it.draft == nil {
		it.draft = m.draftOf(it.loaded)
		m.attach(it.draft, it.Path)
	}
	if it.draft != m.draft || m.ensemble() {
		m.choose(it.draft)
	}
}

// attach has a draft follow a file, if there is one.
func (m *model) attach(d *draft, path string) {
	if d.path = path; path != "" {
		file := live.File{Patch: d.patch, Path: path}
		m.later(func() { m.Session.Follow(file) })
	}
}
