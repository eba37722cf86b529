package plugin

import (
	"bufio"
	"fmt"
	"io"
	"strings"
	"sync"
)

// A message is a name, a space, the length of its text in bytes, a newline, and the text.
type message struct{ name, text string }

// The plugin's messages, and their texts. The first is always start.
const (
	start        = "start"  // daw.Version, the sample rate and the project's state, which may be empty
	save         = "save"   // a number, which the answer repeats
	openEditor   = "open"   // an X11 window, its width and its height
	resizeEditor = "resize" // the width and the height
	closeEditor  = "close"
	browse       = "browse" // open the editor in the browser
)

// The session's messages, and their texts.
const (
	ready   = "ready"
	fault   = "fault"   // why it cannot start
	state   = "state"   // the state, whenever it has changed
	saved   = "saved"   // the number of a save, whose state has been sent
	caption = "caption" // what the window is to say in place of the editor
	value   = "value"   // a parameter's position, and what the sound has for it
	move    = "move"    // the same, for a value that the player is changing
)

// maxTextBytes is more than any state that can be read.
const maxTextBytes = 512 << 20

// A link carries messages to and from the plugin. One goroutine may receive, and any may send.
type link struct {
	in *bufio.Reader

	mu  sync.Mutex
	out io.Writer
}

func newLink(socket io.ReadWriter) *link { return &link{in: bufio.NewReader(socket), out: socket} }

func (l *link) receive() (m message, err error) {
	var length int64
	if _, err := fmt.Fscanln(l.in, &m.name, &length); err != nil {
		return m, err
	}
	var text strings.Builder
	_, err = io.CopyN(&text, l.in, min(length, maxTextBytes))
	m.text = text.String()
	return m, err
}

// send leaves it to receive to notice that the plugin has gone.
func (l *link) send(name, text string) {
	l.mu.Lock()
	defer l.mu.Unlock()
	_, _ = fmt.Fprintf(l.out, "%s %d\n%s", name, len(text), text)
}
