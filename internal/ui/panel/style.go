package panel

import (
	"math"
	"strings"
	"unicode"

	"charm.land/lipgloss/v2"
	"github.com/charmbracelet/x/ansi"

	"github.com/sideband-synth/sideband/internal/base/text"
)

// The colours are the terminal's own, to suit any theme. Nothing is said by colour alone.
var (
	plain  = lipgloss.NewStyle()
	bold   = plain.Bold(true)
	faint  = plain.Faint(true)
	accent = plain.Foreground(lipgloss.Cyan)
	good   = plain.Foreground(lipgloss.Green)
	notice = plain.Foreground(lipgloss.Yellow)
	alarm  = bold.Foreground(lipgloss.Red)
	strong = accent.Bold(true)
	marked = strong.Reverse(true)

	spectrumStyles = []lipgloss.Style{plain.Foreground(lipgloss.Blue), accent, good}
)

// clean makes a user's text safe to show. It also drops the marks that join
// characters into one picture, whose width terminals disagree on.
func clean(s string) string {
	return strings.Map(func(r rune) rune {
		skinTone := r >= 0x1F3FB && r <= 0x1F3FF
		if skinTone || unicode.In(r, unicode.Cf, unicode.Me, unicode.Variation_Selector, unicode.Regional_Indicator) {
			return -1
		}
		return r
	}, text.Printable(s))
}

func cut(s string, width int) string { return ansi.Truncate(s, max(width, 0), "…") }

func blanks(count int) string { return strings.Repeat(" ", max(count, 0)) }

// fit cuts or pads a line to a width.
func fit(s string, width int) string {
	s = cut(s, width)
	return s + blanks(width-ansi.StringWidth(s))
}

// spread puts two texts at the ends of a line. The left one gives way.
func spread(left, right string, width int) string {
	if right == "" {
		return fit(left, width)
	}
	return fit(fit(left, width-ansi.StringWidth(right)-1)+" "+right, width)
}

// rule is a line with a title, and a remark at its end.
func rule(title, remark string, width int) string {
	if remark != "" {
		remark = " " + remark
	}
	if title != "" {
		title = cut(title, width-ansi.StringWidth(remark)-2) + " "
	}
	length := max(width-ansi.StringWidth(title+remark), 0)
	return bold.Render(title) + faint.Render(strings.Repeat("─", length)) + remark
}

// gauge is a bar, filled to a position from 0 to 1.
func gauge(position float64, width int, style lipgloss.Style) string {
	width = max(width, 0)
	filled := int(math.Round(min(max(position, 0), 1) * float64(width)))
	return style.Render(strings.Repeat("■", filled)) + faint.Render(strings.Repeat("·", width-filled))
}

// wrap cleans a user's text and breaks it into lines.
func wrap(s string, width int, style lipgloss.Style) (lines []string) {
	for line := range strings.SplitSeq(ansi.Wrap(clean(s), max(width, 1), ""), "\n") {
		lines = append(lines, style.Render(line))
	}
	return lines
}

// exactly cuts or pads lines to a count.
func exactly(count int, lines []string) []string {
	padded := make([]string, max(count, 0))
	copy(padded, lines)
	return padded
}
