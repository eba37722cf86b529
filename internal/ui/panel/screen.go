package panel

import (
	"slices"
	"strconv"

	tea "charm.land/bubbletea/v2"
)

type screen int

const (
	editScreen screen = iota
	browseScreen
	setupScreen
	stageScreen
	profileScreen
	entriesScreen
	helpScreen
)

// A tab is a screen that a digit opens.
type tab struct {
	screen screen
	name   string
}

// tabs are in the order of their digits, from 1.
var tabs = []tab{{editScreen, "sound"}, {browseScreen, "browser"}, {setupScreen, "setup"}, {stageScreen, "stage"}, {profileScreen, "controller"}}

// A page is what a screen puts between the title and the status, and the keys that are its own.
type page struct {
	view     func(width, height int) []string
	press    func(name string) tea.Cmd
	hints    []hint
	subtitle func() string // may be nil
	hasPiano bool
}

func (m *model) page() page {
	switch m.screen {
	case browseScreen:
		return m.browserPage()
	case setupScreen:
		return m.setupPage()
	case stageScreen:
		return m.stagePage()
	case profileScreen:
		return m.profilePage()
	case entriesScreen:
		return m.entriesPage()
	case helpScreen:
		return m.helpPage()
	default:
		return m.editorPage()
	}
}

// goTo opens a screen. The browser and the help lie over another, to which goBack returns.
func (m *model) goTo(s screen) tea.Cmd {
	if s == m.screen {
		return nil
	}
	if m.screen != browseScreen && m.screen != helpScreen {
		m.previous = m.screen
	}
	m.screen = s
	if s == browseScreen {
		return m.openBrowser()
	}
	return nil
}

func (m *model) goBack() { m.screen = m.previous }

func (m *model) toggleScreen(s screen) tea.Cmd {
	if m.screen == s {
		m.goBack()
		return nil
	}
	return m.goTo(s)
}

// tabOf finds the screen that a key opens.
func tabOf(name string) (screen, bool) {
	digit, err := strconv.Atoi(name)
	if err != nil || digit < 1 || digit > len(tabs) {
		return 0, false
	}
	return tabs[digit-1].screen, true
}

// tabsView names the screens, and has the one that is open in brackets.
func (m *model) tabsView(width int) string {
	var hints []hint
	for i, t := range tabs {
		hints = append(hints, hint{strconv.Itoa(i + 1), faint.Render(t.name)})
	}
	if i := slices.IndexFunc(tabs, func(t tab) bool { return t.screen == m.screen }); i >= 0 {
		hints[i].action = bold.Render("[" + tabs[i].name + "]")
	}
	return hintLine(append(hints, hint{editorKey, faint.Render("editor")}, hint{"ctrl+t", faint.Render("keep last 10 min")}), width)
}
