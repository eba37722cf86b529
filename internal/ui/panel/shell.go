package panel

import (
	"fmt"
	"runtime"
	"slices"
	"strings"
	"unicode"

	"github.com/sideband-synth/sideband/internal/performance/library"
)

// playCommand returns the command line that plays a patch, given its name or path.
func (c Config) playCommand(patch string) string {
	words := []string{"sideband"}
	switch {
	case strings.HasPrefix(patch, "-"):
		words = append(words, "play", "--")
	case slices.Contains(c.Commands, patch):
		words = append(words, "play")
	}
	if runtime.GOOS == "windows" {
		return strings.Join(append(words, quoteForWindows(patch)), " ")
	}
	return strings.Join(append(words, quoteForUnix(patch)), " ")
}

// argumentFor returns the name that finds a patch's file, or failing that its path. It reads the disk.
func argumentFor(path string) string {
	name := library.NameOf(path)
	if entry, err := library.Find(name); err == nil && entry.Path == path && !library.IsSongName(name) {
		return entry.Name
	}
	return path
}

// isPlain reports whether a word has only letters, digits and the given marks.
func isPlain(word, marks string) bool {
	return !strings.ContainsFunc(word, func(r rune) bool {
		return !unicode.IsLetter(r) && !unicode.IsDigit(r) && !strings.ContainsRune(marks, r)
	})
}

// quoteForUnix quotes a word for sh, bash, zsh and fish alike.
func quoteForUnix(word string) string {
	switch {
	case isPlain(word, "-_./"):
		return word
	case clean(word) != word: // the screen would not show it as it is
		var format strings.Builder
		for _, b := range []byte(word) {
			if b <= unicode.MaxASCII && isPlain(string(rune(b)), "_./ ") {
				format.WriteByte(b)
			} else {
				fmt.Fprintf(&format, `\%03o`, b)
			}
		}
		return `"$(printf '` + format.String() + `')"`
	case !strings.ContainsAny(word, "\"$`\\!"):
		return `"` + word + `"`
	}
	return "'" + strings.NewReplacer(`'`, `'\''`, `\`, `'\\'`).Replace(word) + "'"
}

// quoteForWindows quotes a word for cmd and PowerShell, or for PowerShell alone where they differ.
func quoteForWindows(word string) string {
	switch {
	case isPlain(word, `-_./\:`) && word[0] != '-':
		return word
	case !strings.ContainsAny(word, "$`“”„"):
		return `"` + word + `"`
	}
	return "'" + strings.NewReplacer("'", "''", "‘", "‘‘", "’", "’’").Replace(word) + "'"
}
