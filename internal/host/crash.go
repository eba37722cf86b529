package host

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"regexp"
	"strings"

	"github.com/sideband-synth/sideband/internal/base/text"
)

const longestCauseBytes = 200

// crashLine matches how the Go runtime and the C library begin their account of a crash.
var crashLine = regexp.MustCompile(`^(panic: |fatal error: |SIG[A-Z]+: )|Assertion .* failed`)

// A crashLog is the child's standard error. It keeps the first line that tells of a crash.
// Call explain only after the child has been waited for.
type crashLog struct {
	echo  io.Writer // may be nil
	line  []byte
	cause string
}

func (l *crashLog) Write(said []byte) (int, error) {
	if l.echo != nil {
		_, _ = l.echo.Write(said) // a log that has closed must not end the sound
	}
	for _, b := range said {
		if b == '\n' {
			if l.cause == "" && crashLine.Match(l.line) {
				l.cause = text.Printable(strings.TrimSpace(string(l.line)))
			}
			l.line = l.line[:0]
		} else if len(l.line) < longestCauseBytes {
			l.line = append(l.line, b)
		}
	}
	return len(said), nil
}

// explain says why the child ended with an error, and how to learn more.
func (l *crashLog) explain(exit error) error {
	if l.cause == "" && exit.Error() == "signal: killed" {
		return errors.New("the audio process was killed, as the system does when it runs out of memory or a real-time thread never pauses")
	}
	advice := "; --verbose shows all that it said"
	if l.echo != nil {
		advice = ""
	}
	return fmt.Errorf("the audio process crashed (%s)%s", cmp.Or(l.cause, exit.Error()), advice)
}
