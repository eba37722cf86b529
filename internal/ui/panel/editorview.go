package panel

import (
	"fmt"
	"strings"

	"github.com/charmbracelet/x/ansi"

	"github.com/sideband-synth/sideband/patch"
)

const (
	valueCells  = 10
	indentCells = 2
)

func (m *model) editorView(width, height int) []string {
	e := &m.editor
	return e.view("Sound", len(e.rows), width, height, func(i, width int) string {
		if e.rows[i].heading != nil {
			return m.headingView(e.rows[i], width)
		}
		return m.fieldView(e.rows[i], width)
	})
}

// columnsOf divides a row, so that gauges and summaries start in one column.
func columnsOf(width int) (labelCells, gaugeCells int) {
	gaugeCells = 8 * max(width/28, 1)
	return max(width-gaugeCells-valueCells-2, width/2), gaugeCells
}

// headingView draws a section's title and, while it is closed, its summary.
func (m *model) headingView(r row, width int) string {
	s, indent := r.heading, blanks(indentCells*r.depth())
	if m.editor.open[s.id] {
		return indent + "- " + bold.Render(clean(s.title))
	}
	title := indent + "+ " + bold.Render(clean(s.title))
	if s.isEditedIn(m.zone) {
		title += " *"
	}
	labelCells, _ := columnsOf(width)
	return fit(title, labelCells) + " " + faint.Render(clean(s.summary(m.zone.Patch)))
}

func (m *model) fieldView(r row, width int) string {
	f, p := r.field, m.zone.Patch
	value := withUnit(clean(f.Text(p)), f.Unit)
	labelCells, gaugeCells := columnsOf(width)
	indent := indentCells * r.depth()
	label := clean(labelOf(f))
	if r.within != nil { // the headings say the rest
		label = strings.TrimPrefix(f.Label, strings.TrimSuffix(f.Param.Key, wordOf(f)))
	}
	if excess := indent + ansi.StringWidth(label) - labelCells; excess > 0 { // the end says what it is
		label = ansi.TruncateLeft(label, excess+1, "…")
	}
	label = fit(blanks(indent)+label, labelCells) + " "
	switch {
	case f.Dormant(p) && f.Kind != patch.KindSwitch:
		return label + faint.Render("not in use")
	case f.Unset(p):
		return label + faint.Render("not set")
	case f.Kind != patch.KindNumber || width < 2*valueCells+gaugeCells:
		return label + value
	}
	return label + gauge(f.Position(f.Number(p)), gaugeCells, accent) + " " + value
}

// withUnit leaves a long unit to the details.
func withUnit(value, unit string) string {
	if len(value+" "+unit) > valueCells {
		return value
	}
	return value + " " + unit
}

func (m *model) fieldDetail(width int) []string {
	r, ok := m.editor.selected()
	if !ok {
		return []string{rule("", "", width)}
	}
	if s := r.heading; s != nil {
		count := fmt.Sprintf("%d parameters", len(fieldsOf(s)))
		return append([]string{rule(clean(s.title), count, width)}, wrap(s.summary(m.zone.Patch), width, plain)...)
	}
	f := r.field
	return append([]string{rule(clean(f.Key), limitsOf(f), width)}, wrap(helpFor(f, m.zone.Patch), width, plain)...)
}
