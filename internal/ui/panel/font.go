package panel

import (
	_ "embed"
	"strings"
	"sync"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// glyphRows are seven dots down to the baseline, and one below it.
const glyphRows = 8

// fontSheet has strips of glyphs, each under a line that names them. A # is a dot.
//
//go:embed font.txt
var fontSheet string

// A glyph is a character's rows of dots, all of one length.
type glyph [glyphRows]string

var font = sync.OnceValue(func() map[rune]glyph {
	var space glyph
	for row := range space {
		space[row] = ".."
	}
	glyphs := map[rune]glyph{' ': space}
	for strip := range strings.SplitSeq(strings.ReplaceAll(fontSheet, "\r", ""), "\n\n") {
		lines := strings.Split(strip, "\n")
		for column, name := range strings.Fields(lines[0]) {
			var g glyph
			for row := range g {
				g[row] = strings.Fields(lines[1+row])[column]
			}
			glyphs[[]rune(name)[0]] = g
		}
	}
	return glyphs
})

var lookalikes = strings.NewReplacer("♯", "#", "‘", "'", "’", "'", "“", `"`, "”", `"`, "–", "-", "—", "-", "×", "x")

// spell returns a text in the font's characters, without accents and pictures.
// It returns "" if the font lacks one of its letters, since the rest would mislead.
func spell(s string) string {
	var spelt strings.Builder
	for _, r := range lookalikes.Replace(norm.NFKD.String(clean(s))) {
		if _, known := font()[r]; known {
			spelt.WriteRune(r)
		} else if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return ""
		}
	}
	return strings.Join(strings.Fields(spelt.String()), " ")
}

// dotsAcross is the width of a spelt text, which has one blank dot between its glyphs.
func dotsAcross(spelt string) int {
	dots := -1
	for _, r := range spelt {
		dots += len(font()[r][0]) + 1
	}
	return max(dots, 0)
}

// dotRows sets one line of a spelt text.
func dotRows(spelt string) (rows glyph) {
	for row := range rows {
		var parts []string
		for _, r := range spelt {
			parts = append(parts, font()[r][row])
		}
		rows[row] = strings.Join(parts, ".")
	}
	return rows
}
