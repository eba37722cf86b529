// Package window shows the editor inside a plugin host's X11 window. WebKitGTK draws it, in a process of its own,
// so that the host never loads a second GTK, and all the memory comes back when the window closes.
package window

import (
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"time"
)

// Subcommand is the hidden command with which this program must call Serve.
const Subcommand = "plugin-window"

// LibraryVariable is the environment variable that names the only WebKitGTK library to try.
const LibraryVariable = "SIDEBAND_WEBKIT"

// ErrNoWebKit says that the system has no WebKitGTK that can be loaded.
var ErrNoWebKit = errors.New("WebKitGTK is not installed")

const (
	// openTimeout allows for reading WebKit's 100 MB of libraries from a slow disk.
	openTimeout = 20 * time.Second
	// closeTimeout is how long the process has in which to end by itself.
	closeTimeout = 2 * time.Second
	// sendTimeout keeps a process that has been stopped from holding up the caller.
	sendTimeout = 100 * time.Millisecond
)

// A Window is the editor in another program's window. Any goroutine may call its methods.
type Window struct {
	process *os.Process
	input   *os.File // the process's standard input
	done    chan struct{}
}

// Open shows the page at url in the X11 window parent, whose size is in pixels.
// It returns once the view is embedded, or with a reason of one line.
func Open(parent uint64, width, height int, url string) (*Window, error) {
	if errUnsupported != nil {
		return nil, errUnsupported
	}
	replies, replyEnd, err := os.Pipe()
	if err != nil {
		return nil, err
	}
	defer replies.Close()
	w, err := start(replyEnd)
	replyEnd.Close()
	if err != nil {
		return nil, fmt.Errorf("the window's process did not start: %w", err)
	}
	w.send(request{Parent: parent, Size: size{width, height}, URL: url})
	if err := awaitReply(replies); err != nil {
		w.Close()
		return nil, err
	}
	return w, nil
}

func start(replyEnd *os.File) (*Window, error) {
	program, err := os.Executable()
	if err != nil {
		return nil, err
	}
	inputEnd, input, err := os.Pipe()
	if err != nil {
		return nil, err
	}
	defer inputEnd.Close()
	cmd := exec.Command(program, Subcommand)
	cmd.Env = environment(os.Environ())
	cmd.Stdin, cmd.Stderr, cmd.ExtraFiles = inputEnd, os.Stderr, []*os.File{replyEnd}
	giveOwnGroup(cmd)
	if err := cmd.Start(); err != nil {
		input.Close()
		return nil, err
	}
	w := &Window{process: cmd.Process, input: input, done: make(chan struct{})}
	go func() {
		killGroupAfterExit(cmd.Process)
		_ = cmd.Wait() // the window is gone, however the process ended
		input.Close()
		close(w.done)
	}()
	return w, nil
}

func awaitReply(replies *os.File) error {
	_ = replies.SetReadDeadline(time.Now().Add(openTimeout)) // a pipe takes deadlines
	var answer reply
	switch err := json.NewDecoder(replies).Decode(&answer); {
	case errors.Is(err, os.ErrDeadlineExceeded):
		return errors.New("WebKitGTK took too long to start")
	case err != nil:
		return errors.New("WebKitGTK ended as it started")
	}
	return answer.err()
}

// send drops a message that the process cannot take. Done tells of a process that has ended.
func (w *Window) send(message any) {
	_ = w.input.SetWriteDeadline(time.Now().Add(sendTimeout))
	_ = json.NewEncoder(w.input).Encode(message)
}

// Resize gives the view a new size, in pixels.
func (w *Window) Resize(width, height int) { w.send(size{width, height}) }

// Close returns once the process and WebKit's own children are gone, or have been killed. It may be called again.
func (w *Window) Close() {
	w.input.Close()
	if !w.endsWithin(closeTimeout) {
		_ = w.process.Kill() // it fails only if the process has just ended
		w.endsWithin(closeTimeout)
	}
}

func (w *Window) endsWithin(timeout time.Duration) bool {
	select {
	case <-w.done:
		return true
	case <-time.After(timeout):
		return false
	}
}

// Done is closed when the view has gone: after Close, after a crash, or with its parent window.
func (w *Window) Done() <-chan struct{} { return w.done }
