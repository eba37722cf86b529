package panel

import (
	"strings"

	tea "charm.land/bubbletea/v2"
)

// A list is a place in some rows, and the search that narrows them.
type list struct {
	cursor, top int
	page        int // rows shown when it was last drawn
	search      string
}

// move reports whether the key is one that moves through count rows.
func (l *list) move(name string, count int) bool {
	by, moves := map[string]int{"up": -1, "down": 1, "pgup": -l.page, "pgdown": l.page, "home": -count, "end": count}[name]
	l.cursor = max(min(l.cursor+by, count-1), 0)
	return moves
}

// window scrolls to the cursor, and returns the rows that fit.
func (l *list) window(count, height int) (from, to int) {
	l.page = height
	l.top = max(min(l.top, l.cursor, count-height), l.cursor-height+1, 0)
	return l.top, min(l.top+height, count)
}

// matches reports whether each word of the search is in one of the texts.
func (l *list) matches(texts ...string) bool {
	all := strings.ToLower(strings.Join(texts, " "))
	for word := range strings.FieldsSeq(strings.ToLower(l.search)) {
		if !strings.Contains(all, word) {
			return false
		}
	}
	return true
}

// find narrows a list as the player types.
func (m *model) find(question string, l *list, narrow func(), accept func() tea.Cmd) *dialog {
	d := &dialog{question: question}
	d.changed = func(text string) {
		l.search = text
		narrow()
		if text != "" {
			l.cursor = 0
		}
	}
	d.accept = func(string) tea.Cmd { return accept() }
	d.set("")
	m.open(d)
	return d
}
