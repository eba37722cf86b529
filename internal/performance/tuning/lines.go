package tuning

import (
	"errors"
	"fmt"
	"strings"

	"github.com/sideband-synth/sideband/internal/base/text"
)

const (
	// MaxFileBytes is the most that a scale or a mapping may hold.
	MaxFileBytes = 1 << 20
	// maxEntries bounds a scale's notes and a mapping's size.
	maxEntries = 10000
	// shownLetters is how much of a wrong line an error quotes.
	shownLetters = 40
)

// lines walks through a Scala file, passing over its comments. After the first
// mistake it gives only zeros, so a parser can read on and check err at its end.
type lines struct {
	rest   string
	number int
	err    error

	description string // a scale's first line
}

func read[T scale | keymap](path string, parse func(*lines) T) (T, error) {
	contents, err := text.ReadFile(path, MaxFileBytes)
	if err != nil {
		var nothing T
		return nothing, err
	}
	l := linesOf(contents)
	result := parse(l)
	return result, l.mistakeIn(path)
}

func linesOf(contents []byte) *lines { return &lines{rest: text.Decode(contents)} }

// mistakeIn gives the first mistake its file and line, or returns nil.
func (l *lines) mistakeIn(file string) error {
	if l.err == nil {
		return nil
	}
	return errors.New(text.Printable(fmt.Sprintf("%s:%d: %v", file, l.number, l.err)))
}

func (l *lines) fail(format string, args ...any) {
	if l.err == nil {
		l.err = fmt.Errorf(format, args...)
	}
}

// next returns the next line that is not a comment. It is a mistake if there is none.
func (l *lines) next(what string) string {
	for l.err == nil {
		l.number++
		if l.rest == "" {
			l.fail("the file ends where %s should be", what)
			break
		}
		var line string
		line, l.rest, _ = strings.Cut(l.rest, "\n")
		if line = strings.TrimSpace(line); !strings.HasPrefix(line, "!") {
			return line
		}
	}
	return ""
}

// atEnd reports whether only blank lines and comments are left.
func (l *lines) atEnd() bool {
	for line := range strings.Lines(l.rest) {
		if line = strings.TrimSpace(line); line != "" && line[0] != '!' {
			return false
		}
	}
	return true
}

// entry returns the next line, which starts with a value, without its comment.
func (l *lines) entry(what string) string {
	line, _, _ := strings.Cut(l.next(what), "!")
	if line == "" {
		l.fail("the line is blank where %s should be; fill it in or remove it", what)
	}
	return strings.TrimSpace(line)
}

func (l *lines) reject(what, line, remedy string) {
	given := firstWord(line)
	if strings.Contains(given, ",") {
		remedy += ", with a point in place of the comma"
	}
	l.fail("%s is %.*q; it must be %s", what, shownLetters, given, remedy)
}

func (l *lines) whole(what string, low, high int) int {
	return l.parseWhole(what, l.entry(what), low, high)
}

func (l *lines) parseWhole(what, line string, low, high int) int {
	n, ok := wholeForm.number(line)
	if !ok || n < float64(low) || n > float64(high) {
		l.reject(what, line, fmt.Sprintf("a whole number from %d to %d", low, high))
		return 0
	}
	return int(n)
}
