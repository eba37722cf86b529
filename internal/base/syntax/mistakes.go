package syntax

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/sideband-synth/sideband/internal/base/text"
)

// Mistakes collects all that is wrong with one file.
type Mistakes struct {
	File string
	Noun string // what the file is read as, such as "patch"
	// Abandoned says that the file is past a limit, so the rest is neither read nor checked.
	Abandoned bool

	found []mistake
}

type mistake struct {
	line    int // 0: in a setting, and on no line
	message string
}

// Fail notes a mistake.
func (m *Mistakes) Fail(line int, format string, args ...any) {
	if m.Abandoned {
		return
	}
	message := fmt.Sprintf(format, args...)
	if len(m.found) == MaxMistakes {
		message = fmt.Sprintf("stopped after %d mistakes; is this a %s?", MaxMistakes, m.Noun)
		m.Abandoned = true
	}
	m.found = append(m.found, mistake{line, message})
}

// FailOnce is Fail for a mistake that may be met many times.
func (m *Mistakes) FailOnce(line int, format string, args ...any) {
	if !slices.Contains(m.found, mistake{line, fmt.Sprintf(format, args...)}) {
		m.Fail(line, format, args...)
	}
}

// Failed reports whether there is any mistake.
func (m *Mistakes) Failed() bool { return len(m.found) > 0 }

// RefuseNewerFormat reports whether a statement gives a format above newest. That is
// then the only complaint: whatever else looks wrong may be right in that format.
func (m *Mistakes) RefuseNewerFormat(st Statement, newest int) bool {
	if !slices.Equal(st.Path, []string{"format"}) || st.Err != nil {
		return false
	}
	v, err := Decode(st.Source)
	if err != nil || v.Number <= float64(newest) || v.Number != math.Trunc(v.Number) {
		return false
	}
	m.found = nil
	m.Fail(st.Line, "format is %v, but this Sideband reads only format %d; a newer Sideband is needed", v, newest)
	m.Abandoned = true
	return true
}

// Err returns the mistakes, one a line, in the order of the file, or nil.
func (m *Mistakes) Err() error {
	slices.SortStableFunc(m.found, func(a, b mistake) int { return cmp.Compare(a.line, b.line) })
	var all []error
	for _, found := range m.found {
		all = append(all, errors.New(Placed(m.File, found.line, found.message)))
	}
	return errors.Join(all...)
}

// Placed returns "file:line: message", safe to print. It leaves out a line of 0, and then an empty file.
func Placed(file string, line int, message string) string {
	switch {
	case line > 0:
		message = fmt.Sprint(file, ":", line, ": ", message)
	case file != "":
		message = file + ": " + message
	}
	return text.Printable(message)
}
