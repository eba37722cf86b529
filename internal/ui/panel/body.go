package panel

import (
	"fmt"
	"slices"
	"strings"

	"github.com/charmbracelet/x/ansi"

	"github.com/sideband-synth/sideband/internal/session"
)

const (
	// The list stands alone in a body that is narrower or lower than these.
	scopeColumns, scopeRows = 60, 5
	widestList              = 64
	gutter                  = 2
	detailRows              = 3
)

// besideSpectrum draws a list beside the spectrum, over the details of the row selected.
func (m *model) besideSpectrum(listView func(width, height int) []string, detailView func(width int) []string, width, height int) []string {
	var details []string
	if height >= scopeRows+detailRows {
		details = exactly(detailRows, detailView(width))
		height -= detailRows
	}
	if width < scopeColumns || height < scopeRows {
		return append(exactly(height, listView(width, height)), details...)
	}
	listWidth := min(width*9/16, widestList)
	scopeWidth := width - listWidth - gutter
	lines := exactly(height, listView(listWidth, height))
	for i, line := range append([]string{rule("Spectrum", "", scopeWidth)}, m.scope.view(scopeWidth, height-1)...) {
		lines[i] = fit(lines[i], listWidth) + blanks(gutter) + line
	}
	return append(lines, details...)
}

// view draws a title and the rows around the cursor.
func (l *list) view(title string, count, width, height int, row func(i, width int) string) []string {
	if l.search != "" {
		title += " /" + clean(l.search)
	}
	lines := []string{rule(title, faint.Render(fmt.Sprintf("%d of %d", min(l.cursor+1, count), count)), width)}
	if count == 0 && l.search != "" {
		return append(lines, "  Nothing matches; esc shows all.")
	}
	for i, end := l.window(count, height-1); i < end; i++ {
		if line := fit(row(i, width-2), width-2); i == l.cursor {
			lines = append(lines, strong.Render("▸ "+ansi.Strip(line)))
		} else {
			lines = append(lines, "  "+line)
		}
	}
	return lines
}

func (m *model) browserView(width, height int) []string {
	b := &m.browser
	hasNumbers := slices.ContainsFunc(b.all, func(it *session.Item) bool { return it.Numbered })
	return b.view("Sounds", len(b.shown), width, height, func(i, width int) string {
		it := b.shown[i]
		name, category, _ := m.describe(it)
		if zone, _ := m.state.ZoneOf(*it); m.isEdited(zone) {
			name = "* " + name
		}
		remarks := []string{kindOf(it), category}
		if it.Path != "" {
			remarks = slices.Insert(remarks, 0, "yours")
		}
		remark := strings.Join(slices.DeleteFunc(remarks, func(r string) bool { return r == "" }), ", ")
		name = clean(name)
		if hasNumbers {
			name = numberOf(it) + name
		}
		return spread(name, faint.Render(cut(clean(remark), max(width-ansi.StringWidth(name)-1, width/4))), width)
	})
}

// numberOf is the bank and the program that choose an item, in a column.
func numberOf(it *session.Item) string {
	const cells = len("0:127 ")
	if !it.Numbered {
		return blanks(cells)
	}
	return faint.Render(fit(fmt.Sprintf("%d:%d", it.Bank, it.Program), cells))
}

func (m *model) itemDetail(width int) []string {
	b := &m.browser
	if b.cursor >= len(b.shown) {
		return []string{rule("", "", width)}
	}
	it := b.shown[b.cursor]
	name, _, description := m.describe(it)
	var command string
	if it.Name != "" {
		command = faint.Render(cut(clean(m.playCommand(it.Name)), width/2))
	}
	if it.Numbered {
		name += fmt.Sprintf(", bank %d program %d", it.Bank, it.Program)
	}
	return slices.Insert(wrap(description, width, plain), 0, rule(clean(name), command, width))
}
