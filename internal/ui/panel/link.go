package panel

import (
	"slices"

	tea "charm.land/bubbletea/v2"
	"charm.land/lipgloss/v2"
	"github.com/charmbracelet/x/ansi"

	"github.com/sideband-synth/sideband/internal/base/qr"
)

// editorKey opens the graphical editor.
const editorKey = "ctrl+e"

// An EditorLink says where the graphical editor is served.
type EditorLink struct {
	URL string
	// TabletURL is "" unless other devices can reach the editor. Warning goes with it.
	TabletURL, Warning string
}

// codeStyle is white on black whatever the theme, since not every camera reads a negative.
var codeStyle = plain.Foreground(lipgloss.Color("#ffffff")).Background(lipgloss.Color("#000000"))

// mentionEditor repeats the link that was printed, which the panel now covers.
func (m *model) mentionEditor(link EditorLink) {
	if link.URL != "" {
		m.report("Editor: " + link.URL)
	}
	if link.TabletURL != "" {
		m.report(editorKey + " shows the link for a tablet, which is not encrypted.")
	}
}

func (m *model) openEditor() tea.Cmd {
	return func() tea.Msg {
		link, err := m.OpenEditor()
		return outcome(func() tea.Cmd {
			switch {
			case err != nil:
				m.complain(err)
			case link.TabletURL == "" || m.dialog != nil:
				m.say("Editor: %s", link.URL)
			default:
				m.open(&dialog{cover: link.view})
			}
			return nil
		})
	}
}

// view shows the link for a tablet, under its QR code where that fits.
func (link EditorLink) view(width, height int) []string {
	words := slices.Concat(wrap(link.TabletURL, width, strong), wrap(link.Warning, width, notice),
		[]string{hintLine([]hint{{"esc", "back"}}, width)})
	code := qr.Lines(link.TabletURL)
	if len(code) == 0 || len(code)+len(words) > height || ansi.StringWidth(code[0]) > width {
		return slices.Concat(wrap("A larger window shows the link as a QR code.", width, plain), words)
	}
	for i, line := range code {
		code[i] = codeStyle.Render(line)
	}
	return slices.Concat(code, words)
}
