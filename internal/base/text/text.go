// Package text handles words and files that come from users: it reads them
// within a limit, in whatever encoding an editor chose, and makes them safe to
// print.
package text

import (
	"strings"
	"unicode"
)

// Printable returns s as one line that a terminal shows and does not obey.
// White space becomes a blank; other control characters, overrides of the
// writing direction and bytes that are not UTF-8 become U+FFFD.
func Printable(s string) string {
	return strings.Map(func(r rune) rune {
		switch {
		case r == '\t', r == '\n', r == '\r', r == '\u2028', r == '\u2029':
			return ' '
		case unicode.IsControl(r), unicode.Is(unicode.Bidi_Control, r):
			return unicode.ReplacementChar
		}
		return r
	}, s)
}

// Nearest returns the entry of valid that word most likely misspells or
// shortens, ignoring case, or "" when none is close. Ties go to the first.
func Nearest(word string, valid []string) string {
	typed := []rune(strings.ToLower(word))
	best, bestEdits := "", len(typed)/3+2
	for _, candidate := range valid {
		meant := []rune(strings.ToLower(candidate))
		if max(len(typed)-len(meant), len(meant)-len(typed)) >= bestEdits {
			continue
		}
		if n := edits(typed, meant); n < bestEdits && n < max(len(typed), len(meant)) {
			best, bestEdits = candidate, n
		}
	}
	const shortestAbbreviation = 3
	if best != "" || len(typed) < shortestAbbreviation {
		return best
	}
	for _, candidate := range valid {
		a, b := string(typed), strings.ToLower(candidate)
		if strings.HasPrefix(b, a) || len(b) >= shortestAbbreviation && strings.HasPrefix(a, b) {
			return candidate
		}
	}
	return ""
}

// edits counts the insertions, deletions, replacements and swaps of neighbours
// that turn a into b.
func edits(a, b []rune) int {
	older, last, row := make([]int, len(b)+1), make([]int, len(b)+1), make([]int, len(b)+1)
	for j := range last {
		last[j] = j
	}
	for i := range a {
		row[0] = i + 1
		for j := range b {
			replace := last[j]
			if a[i] != b[j] {
				replace++
			}
			row[j+1] = min(replace, last[j+1]+1, row[j]+1)
			if i > 0 && j > 0 && a[i] == b[j-1] && a[i-1] == b[j] {
				row[j+1] = min(row[j+1], older[j-1]+1)
			}
		}
		older, last, row = last, row, older
	}
	return last[len(b)]
}
