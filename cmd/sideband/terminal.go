package main

import (
	"fmt"
	"io"
	"os"
	"strings"
	"time"

	"golang.org/x/term"

	"github.com/sideband-synth/sideband/internal/base/overwrite"
	"github.com/sideband-synth/sideband/internal/base/text"
	"github.com/sideband-synth/sideband/internal/host/offline"
)

// say prints one line of a message, with nothing in it that a terminal obeys.
func say(format string, args ...any) {
	fmt.Fprintln(os.Stderr, text.Printable(fmt.Sprintf(format, args...)))
}

func sayLines(message string) {
	for line := range strings.SplitSeq(message, "\n") {
		say("%s", line)
	}
}

// printLines writes data to standard output, as safely as say does.
func printLines(lines ...string) error {
	if err := overwrite.Check(overwrite.Stdout); err != nil {
		return err
	}
	var all strings.Builder
	for _, line := range lines {
		all.WriteString(text.Printable(line) + "\n")
	}
	_, err := io.WriteString(os.Stdout, all.String())
	return err
}

func isTerminal(file *os.File) bool { return term.IsTerminal(int(file.Fd())) }

// noise is where the sound libraries' chatter goes; nil is nowhere.
func noise(verbose bool) io.Writer {
	if verbose {
		return os.Stderr
	}
	return nil
}

const (
	progressInterval  = 200 * time.Millisecond
	progressThreshold = time.Second
)

// showProgress draws a bar over the last one. Standard error must be a terminal.
func showProgress(what string, share float64) {
	const width = 30
	bar := strings.Repeat("#", int(width*share))
	fmt.Fprintf(os.Stderr, "\r%s: [%-*s] %3d%%", what, width, bar, int(100*share))
}

func eraseProgress() { fmt.Fprint(os.Stderr, "\r\x1b[K") }

// A progressMeter is a take that shows how far it is, if it looks like being slow.
type progressMeter struct {
	*offline.Take
	start, checked time.Time
	shown          bool
}

func newProgressMeter(take *offline.Take) *progressMeter {
	return &progressMeter{Take: take, start: time.Now(), checked: time.Now()}
}

func (m *progressMeter) Fill(left, right []float32) int {
	if time.Since(m.checked) >= progressInterval {
		m.checked = time.Now()
		elapsed := m.checked.Sub(m.start)
		if m.shown || elapsed.Seconds() > progressThreshold.Seconds()*m.Progress() {
			m.shown = true
			showProgress("Rendering", m.Progress())
		}
	}
	return m.Take.Fill(left, right)
}

func (m *progressMeter) erase() {
	if m.shown {
		eraseProgress()
	}
}
