package catalog

import (
	"cmp"
	"regexp"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/internal/base/text"
	"github.com/sideband-synth/sideband/internal/performance/library"
)

// These keep a page of results small, whatever the files say.
const (
	maxTitleLetters       = 120
	maxCategoryLetters    = 40
	maxDescriptionLetters = 500
	maxMistakeLetters     = 1000
)

// A Key names a sound: one of the library by its Name, or one that only a session has by its first Zone.
type Key struct {
	Name string
	Zone engine.ZoneID
}

// A Sound describes a patch or a setup.
type Sound struct {
	Key
	Path                         string // "" for one of the factory's, and for one with no file
	Title, Category, Description string
	IsSetup                      bool
	// Mistake says why it does not load, a line for each cause.
	Mistake string

	plays []string // the names, in lower case, of the sounds within a setup
	// These are folded for a search, and order is for sorting.
	title, words, order string
}

// Entry is the library's.
func (s *Sound) Entry() library.Entry { return library.Entry{Name: s.Name, Path: s.Path} }

// IsOwn reports whether it is a file in the user's folder.
func (s *Sound) IsOwn() bool { return s.Zone == 0 && s.Path != "" }

// Indexed returns the sound ready to be shown and searched. It shares no memory with the text of its file.
func (s Sound) Indexed() *Sound {
	s.Title = shortened(text.Printable(s.Title), maxTitleLetters)
	s.Category = shortened(strings.ToLower(strings.TrimSpace(text.Printable(s.Category))), maxCategoryLetters)
	s.Description = shortened(text.Printable(s.Description), maxDescriptionLetters)
	kind := ""
	if s.IsSetup {
		kind = "setup"
	}
	s.title = folded(s.Title)
	s.words = strings.Join([]string{s.title, folded(s.Name), folded(s.Category), folded(s.Description), kind}, "\n")
	s.order = digits.ReplaceAllStringFunc(s.title, func(number string) string { // so that Pad 2 comes before Pad 10
		const width = 8
		return strings.Repeat("0", max(width-len(number), 0)) + number
	})
	return &s
}

var digits = regexp.MustCompile(`[0-9]+`)

func shortened(s string, letters int) string {
	for i := range s {
		if letters--; letters < 0 {
			return s[:i] + "…"
		}
	}
	return strings.Clone(s)
}

// folded is in lower case, without accents, and with blanks for dashes.
func folded(s string) string {
	return strings.Map(func(r rune) rune {
		switch {
		case r == '-' || r == '_':
			return ' '
		case r >= 0x300 && r <= 0x36F: // the combining accents of Latin, Greek and Cyrillic
			return -1
		}
		return unicode.ToLower(r)
	}, norm.NFD.String(s))
}

func compare(a, b *Sound) int {
	switch {
	case a.IsOwn() && !b.IsOwn():
		return -1
	case b.IsOwn() && !a.IsOwn():
		return 1
	case a.Category != b.Category:
		return strings.Compare(a.Category, b.Category)
	}
	return cmp.Or(strings.Compare(a.order, b.order), strings.Compare(a.Path, b.Path), strings.Compare(a.Name, b.Name))
}

// Reference is what a setup or a set list calls the sound, or "" if no name leads to it.
func (s *Sound) Reference() string {
	if library.IsPath(s.Name) || !utf8.ValidString(s.Name) {
		return ""
	}
	return s.Name
}
